import { z } from "zod";
import { scanSchema } from "@/lib/door/check_in.ts";
import { groupScanSchema } from "@/lib/door/group.ts";
import { collectionSchema } from "@/lib/door/lists/collections.ts";
import { listQuery } from "@/lib/door/lists/parties.ts";
import { ticketSettingsSchema } from "@/lib/tickets/ticket_settings.ts";
import {
  attendanceShape,
  checkInShape,
  exitShape,
  groupShape,
  guestQuery,
  guestShape,
} from "../door_shapes.ts";
import { collectionShape, partyShape, wheelchairShape } from "../list_shapes.ts";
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
    200: paged(guestShape).extend({
      more: z.boolean().describe("More match than are listed"),
      total: z.int().describe("On all pages"),
    }),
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
}, {
  route: "POST /events/{slug}/exits",
  id: "letOut",
  summary: "Let a guest out; a check-in lets them back in",
  role: "door",
  body: scanSchema,
  answers: { 201: exitShape, 200: exitShape },
  refusals: { 409: "reentry_not_allowed not_checked_in already_out", 422: "invalid_ticket" },
}, {
  route: "POST /events/{slug}/group-checkins",
  id: "checkInGroup",
  summary: "Let an order's guests in or out together",
  role: "door",
  body: groupScanSchema,
  answers: { 201: groupShape, 200: groupShape },
  refusals: {
    409: "already_checked_in checkin_closed reentry_not_allowed not_checked_in already_out",
    422: "invalid_ticket",
  },
}, {
  route: "DELETE /events/{slug}/scans/{scanId}",
  id: "undoScan",
  summary: "Undo one scan, in or out, or a group's",
  role: "door",
  answers: { 204: null },
}, {
  route: "GET /events/{slug}/attendance",
  id: "getAttendance",
  summary: "Count who is checked in, inside and out",
  role: "door",
  answers: { 200: attendanceShape },
}, {
  route: "GET /events/{slug}/lists/door",
  id: "getDoorList",
  summary: "List everybody who is coming",
  role: "door",
  query: listQuery,
  answers: { 200: paged(partyShape) },
}, {
  route: "GET /events/{slug}/lists/collect",
  id: "listCollections",
  summary: "List the tickets to collect",
  role: "box_office",
  query: listQuery,
  answers: { 200: paged(collectionShape) },
}, {
  route: "GET /events/{slug}/lists/wheelchairs",
  id: "listWheelchairs",
  summary: "List the booked wheelchair places",
  role: "box_office",
  query: cursorQuery,
  answers: { 200: paged(wheelchairShape) },
}, {
  route: "PUT /events/{slug}/collections/{reference}",
  id: "setCollection",
  summary: "Keep tickets for collection, or mark them collected",
  role: "box_office",
  body: collectionSchema,
  answers: { 204: null },
  refusals: { 409: "not_paid" },
}, {
  route: "DELETE /events/{slug}/collections/{reference}",
  id: "dropCollection",
  summary: "Take tickets off the list to collect",
  role: "box_office",
  answers: { 204: null },
}, {
  route: "GET /ticket-settings",
  id: "getTicketSettings",
  summary: "Which code the QR code holds, and when reminders go out",
  role: "owner",
  unconfined: true,
  answers: { 200: ticketSettingsSchema },
}, {
  route: "PATCH /ticket-settings",
  id: "changeTicketSettings",
  summary: "Change them. Tickets that have gone out keep working",
  role: "owner",
  unconfined: true,
  body: ticketSettingsSchema.partial(),
  answers: { 200: ticketSettingsSchema },
}];
