import { STANDARD_CSV } from "@/lib/reports/csv.ts";
import { ticketsCsv } from "@/lib/reports/spreadsheets.ts";
import { define } from "@/web/define.ts";
import { sendCsv } from "@/web/reports.ts";
import { staffEvent } from "@/web/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    return sendCsv(`${event.slug}-tickets.csv`, await ticketsCsv(ctx.state.services.db, event, STANDARD_CSV));
  },
});
