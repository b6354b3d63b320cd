import { getDates } from "@/lib/events/find_show.ts";
import { isRun } from "@/lib/events/show.ts";
import { textsOfShow } from "@/lib/translations/own_texts.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { translationsPage } from "@/web/admin/translations_page.tsx";
import { type Ctx, define } from "@/web/http/define.ts";

async function answer(ctx: Ctx): Promise<Response> {
  const { services } = ctx.state;
  const { show, staff } = await staffShow(ctx);
  const [only] = isRun(show) ? [] : await getDates(services, show.id);
  const back = { href: only ? `/admin/events/${only.slug}` : `/admin/shows/${show.slug}`, label: show.title };
  return await translationsPage(ctx, { staff, back, texts: await textsOfShow(services, show) });
}

export const handler = define.handlers({ GET: answer, POST: answer });
