import { listOffers, offerSchema, saveOffer } from "@/lib/pricing/offers.ts";
import { offerJson } from "@/web/api/offers.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    return Response.json({ items: (await listOffers(ctx.state.services.db.sql)).map(offerJson), next: null });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const offer = await saveOffer(ctx.state.services, staff, await readJson(ctx, offerSchema));
    return Response.json(offerJson(offer), { status: 201 });
  },
});
