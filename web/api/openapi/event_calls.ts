import { z } from "zod";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { cancellationSchema } from "@/lib/refunds/cancel_event.ts";
import { blockSchema } from "@/lib/events/editing/block_places.ts";
import { copySchema } from "@/lib/events/editing/copy_event.ts";
import { eventChangeSchema } from "@/lib/events/editing/update_event.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { PLAN_OPTIONS } from "@/lib/venues/plan_options.ts";
import { cancellationShape } from "../payments.ts";
import {
  blockResultShape,
  copiesShape,
  importedVenueShape,
  programmeEntryShape,
  programmeQuery,
  venueQuery,
  venueShape,
} from "../programme.ts";
import { queueFiguresShape } from "../queue_shapes.ts";
import { reportShape } from "../report_shapes.ts";
import { eventShape } from "../shapes.ts";
import { imageQuery } from "../shows.ts";
import { type Call, cursorQuery, paged } from "./call.ts";
import { IMAGE_BODY } from "./show_calls.ts";

const MANAGER = { role: "manager" } as const;
const HOUSE_MANAGER = { ...MANAGER, unconfined: true } as const;

export const VENUE_CALLS: Call[] = [{
  route: "POST /venues",
  id: "importVenue",
  summary: "Import a seating plan as a new venue",
  ...HOUSE_MANAGER,
  query: venueQuery.extend(
    Object.fromEntries(
      Object.entries(PLAN_OPTIONS).map(([name, help]) => [name, z.string().optional().describe(help)]),
    ),
  ),
  body: {
    mediaType: "application/octet-stream",
    description: "CSV, xlsx, or JSON from pretix or seats.io, up to 64 MB",
  },
  answers: { 201: importedVenueShape },
  refusals: { 422: "invalid_plan" },
}, {
  route: "GET /venues",
  id: "listVenues",
  summary: "List the venues",
  ...HOUSE_MANAGER,
  query: cursorQuery,
  answers: { 200: paged(venueShape) },
}, {
  route: "GET /venues/{id}",
  id: "getVenue",
  summary: "Read a venue",
  ...HOUSE_MANAGER,
  answers: { 200: venueShape },
}, {
  route: "DELETE /venues/{id}",
  id: "deleteVenue",
  summary: "Delete a venue that has no events",
  ...HOUSE_MANAGER,
  answers: { 204: null },
  refusals: { 409: "venue_in_use" },
}];

export const EVENT_CALLS: Call[] = [{
  route: "GET /events",
  id: "searchEvents",
  summary: "Search the published events still to come, best match first",
  query: searchSchema,
  answers: {
    200: paged(eventShape).extend({
      capped: z.boolean().describe("More events match than a search ranks: narrow it"),
    }),
  },
}, {
  route: "GET /programme",
  id: "listProgramme",
  summary: "List every event by date: drafts, past and cancelled ones too",
  ...MANAGER,
  query: programmeQuery,
  answers: { 200: paged(programmeEntryShape) },
}, {
  route: "POST /events",
  id: "createEvent",
  summary: "Create an event",
  ...HOUSE_MANAGER,
  body: eventSchema,
  answers: { 201: eventShape },
  refusals: { 409: "slug_taken venue_changed" },
}, {
  route: "GET /events/{slug}",
  id: "getEvent",
  summary: "Read an event",
  answers: { 200: eventShape },
}, {
  route: "PATCH /events/{slug}",
  id: "changeEvent",
  summary: "Change, publish or pause an event, or take it out of test mode",
  ...MANAGER,
  body: eventChangeSchema,
  answers: { 200: eventShape },
  refusals: { 409: "stale_version slug_taken venue_changed has_orders has_holds event_cancelled" },
}, {
  route: "DELETE /events/{slug}",
  id: "deleteEvent",
  summary: "Delete a draft, test or cancelled event that has no real orders",
  ...MANAGER,
  answers: { 204: null },
  refusals: { 409: "has_orders published" },
}, {
  route: "POST /events/{slug}/copies",
  id: "copyEvent",
  summary: "Copy an event to more dates, as one show",
  description: "Each copy has whatever this date differs in, and its opening of sales moves along with " +
    "its start.",
  ...HOUSE_MANAGER,
  body: copySchema,
  answers: { 201: copiesShape },
  refusals: { 409: "slug_taken venue_changed", 422: "date_taken too_many_performances" },
}, {
  route: "PUT /events/{slug}/image",
  id: "setEventImage",
  summary: "Set the show's image",
  ...MANAGER,
  query: imageQuery,
  body: IMAGE_BODY,
  answers: { 200: eventShape },
  refusals: { 422: "invalid_image" },
}, {
  route: "DELETE /events/{slug}/image",
  id: "removeEventImage",
  summary: "Remove the show's image",
  ...MANAGER,
  query: imageQuery,
  answers: { 204: null },
}, {
  route: "POST /events/{slug}/blocks",
  id: "blockSeats",
  summary: "Block or release places",
  ...MANAGER,
  body: blockSchema,
  answers: { 200: blockResultShape },
  refusals: { 409: "plan_changed" },
}, {
  route: "GET /events/{slug}/queue",
  id: "getQueueFigures",
  summary: "Count who waits and who has been admitted",
  ...MANAGER,
  answers: { 200: queueFiguresShape },
}, {
  route: "POST /events/{slug}/cancellation",
  id: "cancelEvent",
  summary: "Cancel an event, and refund every order",
  ...MANAGER,
  body: cancellationSchema,
  answers: { 202: cancellationShape },
}, {
  route: "GET /events/{slug}/cancellation",
  id: "getCancellation",
  summary: "Follow a cancellation",
  ...MANAGER,
  answers: { 200: cancellationShape },
}, {
  route: "GET /events/{slug}/report",
  id: "getReport",
  summary: "Read sales, revenue and check-ins as last counted",
  ...MANAGER,
  answers: { 200: reportShape },
}, {
  route: "POST /events/{slug}/report",
  id: "refreshReport",
  summary: "Count them again first",
  ...MANAGER,
  answers: { 200: reportShape },
  refusals: { 429: "refreshed_recently" },
}];
