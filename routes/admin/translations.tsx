import { textsOfVenue } from "@/lib/translations/own_texts.ts";
import { translationsPage } from "@/web/admin/translations_page.tsx";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { type Ctx, define } from "@/web/http/define.ts";

async function answer(ctx: Ctx): Promise<Response> {
  const { services, t } = ctx.state;
  const staff = requireUnconfined(ctx, "owner");
  const back = { href: "/admin/settings#languages", label: t("Settings") };
  return await translationsPage(ctx, { staff, back, texts: await textsOfVenue(services) });
}

export const handler = define.handlers({ GET: answer, POST: answer });
