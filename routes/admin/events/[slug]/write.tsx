import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { showWritePage, submitWritePage, type WritePage } from "@/web/admin/write_page.tsx";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { type Ctx, define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => showWritePage(ctx, await pageOf(ctx)),
  POST: async (ctx) => submitWritePage(ctx, await pageOf(ctx)),
});

async function pageOf(ctx: Ctx): Promise<WritePage> {
  const { event, staff } = await staffEvent(ctx, "manager");
  return {
    title: event.title,
    nights: [event],
    tabs: <EventTabs event={event} staff={staff} current="write" />,
  };
}
