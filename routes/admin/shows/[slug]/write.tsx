import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { getDates } from "@/lib/events/find_show.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { showWritePage, submitWritePage, type WritePage } from "@/web/admin/write_page.tsx";
import { type Ctx, define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => showWritePage(ctx, await pageOf(ctx)),
  POST: async (ctx) => submitWritePage(ctx, await pageOf(ctx)),
});

async function pageOf(ctx: Ctx): Promise<WritePage> {
  const { show } = await staffShow(ctx);
  const nights = await getDates(ctx.state.services, show.id);
  return { title: show.title, nights, tabs: <ShowTabs show={show} current="write" /> };
}
