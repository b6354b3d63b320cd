import { deleteOffer, offerSchema, saveOffer } from "@/lib/pricing/offers.ts";
import { offerJson } from "@/web/api/offers.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async PUT(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const input = await readJson(ctx, offerSchema);
    return Response.json(offerJson(await saveOffer(ctx.state.services, staff, input, ctx.params.id)));
  },

  async DELETE(ctx) {
    await deleteOffer(ctx.state.services, requireUnconfined(ctx, "manager"), ctx.params.id);
    return new Response(null, { status: 204 });
  },
});
