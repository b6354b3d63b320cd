import { offerLanguages, offerSchema } from "@/lib/translations/offer_languages.ts";
import { languagesJson } from "@/web/api/translations.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: (ctx) => Response.json(languagesJson(ctx.state.services.languages)),

  async PUT(ctx) {
    const { services } = ctx.state;
    const staff = requireUnconfined(ctx, "owner");
    await offerLanguages(services, staff, (await readJson(ctx, offerSchema)).offered);
    return Response.json(languagesJson(services.languages));
  },
});
