import { countAttendance } from "@/lib/door/attendance.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    return Response.json(await countAttendance(ctx.state.services.db.sql, event.id));
  },
});
