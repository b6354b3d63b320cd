import { listAddOns } from "@/lib/extras/edit_add_ons.ts";
import { addOnsOfShow } from "@/web/admin/add_on_scopes.ts";
import { answerNewAddOn } from "@/web/api/add_ons.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { scope } = await addOnsOfShow(ctx);
    return Response.json({ items: await listAddOns(ctx.state.services.db.sql, scope), next: null });
  },

  POST: async (ctx) => answerNewAddOn(ctx, await addOnsOfShow(ctx)),
});
