import { confineTickets, listTickets } from "@/lib/reports/ticket_list.ts";
import { listedTicketJson } from "@/web/api/report_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const { db, codes } = ctx.state.services;
    const { items, next } = await listTickets(db.sql, event.id, ctx.url.searchParams.get("after") || null);
    const tickets = await confineTickets(db.sql, items, staff.eventIds);
    return Response.json({ items: tickets.map((ticket) => listedTicketJson(codes, ticket)), next });
  },
});
