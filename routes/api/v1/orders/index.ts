import { foundOrderJson } from "@/web/api/box_office.ts";
import { searchOrders } from "@/web/admin/counter.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { items, next } = await searchOrders(ctx);
    return Response.json({ items: items.map(foundOrderJson), next });
  },
});
