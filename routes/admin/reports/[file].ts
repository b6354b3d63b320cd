import { msg } from "@/lib/i18n/message.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { dialectOf } from "@/lib/reports/csv.ts";
import { bookKey } from "@/lib/reports/scope.ts";
import { eventsCsv, figuresCsv } from "@/lib/reports/spreadsheets.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { chosenBook, readPeriod, sendCsv } from "@/web/admin/reports.ts";

/** events.csv, sales.csv and revenue.csv, with the filters of the reports page. */
export const handler = define.handlers({
  async GET(ctx) {
    const chosen = await chosenBook(ctx, requireRole(ctx, "manager"));
    if (!chosen) throw notFound(msg("There is no such report."));
    const { db, config } = ctx.state.services;
    const { file } = ctx.params;
    const scope = { ...chosen.scope, ...readPeriod(ctx) };
    const dialect = dialectOf(config.LOCALE);
    const body = file === "events.csv" ? eventsCsv(db, scope, dialect) : figuresCsv(db, scope, file, dialect);
    return sendCsv(`${bookKey(scope)}-${file}`, await body);
  },
});
