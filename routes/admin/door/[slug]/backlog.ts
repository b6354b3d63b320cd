import { backlogSchema, recordBacklog, type WordedRefusal } from "@/lib/door/backlog.ts";
import { objectionText } from "@/lib/door/objection.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const { deeds: backlog } = await readJson(ctx, backlogSchema);
    const late = await recordBacklog(ctx.state.services, staff, event, backlog);
    const refusals = late.map(({ objection, ...refusal }): WordedRefusal => ({
      ...refusal,
      message: ctx.state.t(objectionText(objection)),
    }));
    return Response.json({ refusals });
  },
});
