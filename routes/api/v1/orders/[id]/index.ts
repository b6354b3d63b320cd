import { getOrder } from "@/lib/orders/read_order.ts";
import { orderJson } from "@/web/api/json.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { db, codes } = ctx.state.services;
    return Response.json(orderJson(codes, await getOrder(db, ctx.params.id)));
  },
});
