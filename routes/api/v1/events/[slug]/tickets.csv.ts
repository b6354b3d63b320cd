import { STANDARD_CSV } from "@/lib/reports/csv.ts";
import { ticketsCsv } from "@/lib/reports/spreadsheets.ts";
import { define } from "@/web/http/define.ts";
import { sendCsv } from "@/web/admin/reports.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    return sendCsv(`${event.slug}-tickets.csv`, await ticketsCsv(ctx.state.services.db, event, STANDARD_CSV));
  },
});
