import { foundOrderJson } from "@/web/api/box_office.ts";
import { searchOrders } from "@/web/counter.ts";
import { define } from "@/web/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { items, next } = await searchOrders(ctx);
    return Response.json({ items: items.map(foundOrderJson), next });
  },
});
