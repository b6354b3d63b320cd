import { checkOut, checkoutSchema } from "@/lib/checkout/checkout.ts";
import { orderJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services } = ctx.state;
    const { order, created } = await checkOut(services, ctx.params.id, await readJson(ctx, checkoutSchema));
    return Response.json(orderJson(services.codes, order), { status: created ? 201 : 200 });
  },
});
