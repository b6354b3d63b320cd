import { countAttendance } from "@/lib/door/attendance.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Database } from "@/lib/platform/database.ts";
import { refreshNow } from "@/lib/reports/refresh.ts";
import { getReport } from "@/lib/reports/report.ts";
import { scopeOf } from "@/lib/reports/scope.ts";
import { reportJson } from "@/web/api/report_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    return await answer(ctx.state.services.db, event);
  },

  /** The same, after a refresh. */
  async POST(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    const { db } = ctx.state.services;
    await refreshNow(db);
    return await answer(db, event);
  },
});

async function answer(db: Database, event: Event): Promise<Response> {
  const report = await getReport(db, scopeOf(event));
  return Response.json(reportJson(report, await countAttendance(db.sql, event.id)));
}
