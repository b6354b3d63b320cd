import { parseInput } from "@/lib/platform/input.ts";
import { offerLanguages, offerSchema } from "@/lib/translations/offer_languages.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const form = await readForm(ctx.req);
    const { offered } = parseInput(offerSchema, { offered: [...form.all("main"), ...form.all("offered")] });
    await offerLanguages(ctx.state.services, staff, offered);
    return ctx.redirect("/admin/settings?done=saved", 303);
  },
});
