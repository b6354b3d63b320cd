import { createPromo, listPromos, promoSchema } from "@/lib/pricing/promos.ts";
import { promoJson } from "@/web/api/payments.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    const { items, next } = await listPromos(
      ctx.state.services.db.sql,
      event.id,
      ctx.url.searchParams.get("after"),
    );
    return Response.json({ items: items.map((promo) => promoJson(event, promo)), next });
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const promo = await createPromo(ctx.state.services.db, staff, event, await readJson(ctx, promoSchema));
    return Response.json(promoJson(event, promo), { status: 201 });
  },
});
