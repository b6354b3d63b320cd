import { textsOfVenue } from "@/lib/translations/own_texts.ts";
import { answerTranslations } from "@/web/api/translations.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { type Ctx, define } from "@/web/http/define.ts";

async function answer(ctx: Ctx): Promise<Response> {
  const staff = requireUnconfined(ctx, "owner");
  return await answerTranslations(ctx, staff, await textsOfVenue(ctx.state.services));
}

export const handler = define.handlers({ GET: answer, PATCH: answer });
