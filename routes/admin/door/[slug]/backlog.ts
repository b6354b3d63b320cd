import { backlogSchema, recordBacklog } from "@/lib/door/backlog.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const { deeds } = await readJson(ctx, backlogSchema);
    return Response.json({ refusals: await recordBacklog(ctx.state.services, staff, event, deeds) });
  },
});
