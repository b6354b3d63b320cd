import { z } from "zod";
import { scanSchema } from "@/lib/door/check_in.ts";
import { checkInShape, guestQuery, guestShape } from "../door_shapes.ts";
import { listedTicketShape } from "../report_shapes.ts";
import { type Call, cursorQuery, paged } from "./call.ts";

export const TICKET_CALLS: Call[] = [{
  route: "GET /events/{slug}/tickets",
  id: "listTickets",
  summary: "List the tickets, void and pending ones too",
  role: "box_office",
  query: cursorQuery,
  answers: { 200: paged(listedTicketShape) },
}, {
  route: "GET /events/{slug}/tickets.csv",
  id: "exportTickets",
  summary: "Download them all",
  role: "box_office",
  answers: { 200: { mediaType: "text/csv", description: "UTF-8 with a byte order mark, and a header line" } },
}, {
  route: "GET /events/{slug}/guests",
  id: "findGuests",
  summary: "Find tickets by name or reference, without their codes",
  role: "door",
  query: guestQuery,
  answers: {
    200: z.object({ items: z.array(guestShape), more: z.boolean().describe("More match than are listed") }),
  },
}, {
  route: "POST /events/{slug}/checkins",
  id: "checkIn",
  summary: "Admit a ticket; a repeated `scanId` gives 200",
  role: "door",
  body: scanSchema,
  answers: { 201: checkInShape, 200: checkInShape },
  refusals: { 409: "already_checked_in checkin_closed", 422: "invalid_ticket" },
}, {
  route: "DELETE /events/{slug}/checkins/{ticketId}",
  id: "undoCheckIn",
  summary: "Undo an admission",
  role: "door",
  answers: { 204: null },
}];
