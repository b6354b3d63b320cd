import { listTickets } from "@/lib/reports/ticket_list.ts";
import { listedTicketJson } from "@/web/api/report_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    const { db, codes } = ctx.state.services;
    const { items, next } = await listTickets(db.sql, event.id, ctx.url.searchParams.get("after") || null);
    return Response.json({ items: items.map((ticket) => listedTicketJson(codes, ticket)), next });
  },
});
