import { textsOfShow } from "@/lib/translations/own_texts.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { answerTranslations } from "@/web/api/translations.ts";
import { type Ctx, define } from "@/web/http/define.ts";

async function answer(ctx: Ctx): Promise<Response> {
  const { show, staff } = await staffShow(ctx);
  return await answerTranslations(ctx, staff, await textsOfShow(ctx.state.services, show));
}

export const handler = define.handlers({ GET: answer, PATCH: answer });
