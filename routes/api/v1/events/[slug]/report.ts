import { refreshNow } from "@/lib/reports/refresh.ts";
import { getReport } from "@/lib/reports/report.ts";
import { scopeOf } from "@/lib/reports/scope.ts";
import { reportJson } from "@/web/api/report_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    return Response.json(reportJson(await getReport(ctx.state.services.db, scopeOf(event))));
  },

  /** The same, after a refresh. */
  async POST(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    const { db } = ctx.state.services;
    await refreshNow(db);
    return Response.json(reportJson(await getReport(db, scopeOf(event))));
  },
});
