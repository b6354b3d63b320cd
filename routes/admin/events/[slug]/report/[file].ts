import { dialectOf } from "@/lib/reports/csv.ts";
import { scopeOf } from "@/lib/reports/scope.ts";
import { figuresCsv, ticketsCsv } from "@/lib/reports/spreadsheets.ts";
import { define } from "@/web/http/define.ts";
import { sendCsv } from "@/web/admin/reports.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

/** tickets.csv, sales.csv and revenue.csv. */
export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    const { db, config } = ctx.state.services;
    const { file } = ctx.params;
    const dialect = dialectOf(config.LOCALE);
    const body = file === "tickets.csv"
      ? ticketsCsv(db, event, dialect)
      : figuresCsv(db, scopeOf(event), file, dialect);
    return sendCsv(`${event.slug}-${file}`, await body);
  },
});
