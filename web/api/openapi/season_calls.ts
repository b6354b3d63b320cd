import { z } from "zod";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { seasonSchema } from "@/lib/seasons/season.ts";
import { seasonChangeSchema, seasonShape, subscriberShape } from "../seasons.ts";
import { holdShape, seatShape } from "../shapes.ts";
import { BOX_OFFICE_CALLS } from "./box_office_calls.ts";
import { type Call, cursorQuery, paged } from "./call.ts";

const MANAGING = { role: "manager", unconfined: true } as const;

export const SEASON_CALLS: Call[] = [{
  route: "GET /seasons",
  id: "listSeasons",
  summary: "List the published seasons that have a night to come",
  answers: { 200: z.object({ items: z.array(seasonShape) }) },
}, {
  route: "POST /seasons",
  id: "createSeason",
  summary: "Create a season",
  ...MANAGING,
  body: seasonSchema,
  answers: { 201: seasonShape },
  refusals: { 409: "slug_taken" },
}, {
  route: "GET /seasons/{slug}",
  id: "getSeason",
  summary: "Read a season, and what joining it costs now",
  answers: { 200: seasonShape },
}, {
  route: "PATCH /seasons/{slug}",
  id: "updateSeason",
  summary: "Change a season, for those who subscribe from now on",
  ...MANAGING,
  body: seasonChangeSchema,
  answers: { 200: seasonShape },
  refusals: { 409: "slug_taken stale_version" },
}, {
  route: "DELETE /seasons/{slug}",
  id: "deleteSeason",
  summary: "Delete a season that has no real orders",
  ...MANAGING,
  answers: { 204: null },
  refusals: { 409: "has_orders" },
}, {
  route: "GET /seasons/{slug}/seats",
  id: "listSeasonSeats",
  summary: "List every place; one is available only if it is so on every date",
  query: z.object({ section: z.string().optional().describe("Only the section with exactly this name") }),
  answers: { 200: z.object({ items: z.array(seatShape) }) },
  refusals: { 409: "not_on_sale" },
}, {
  route: "POST /seasons/{slug}/holds",
  id: "createSeasonHold",
  summary: "Hold the same seats on every date, or on none",
  description: "It is one hold, which is read, changed, extended, released and checked out like any " +
    "other. Its seat ids are those of the season's own list of seats.",
  header: "Queue-Pass",
  body: seatRequestSchema,
  answers: { 201: holdShape },
  refusals: {
    403: "queue_required",
    409: "seat_taken sold_out single_seat_left not_on_sale",
    422: "too_many_seats",
    429: "client_seat_limit",
  },
}, {
  ...BOX_OFFICE_CALLS.find(({ id }) => id === "sell")!,
  route: "POST /seasons/{slug}/sales",
  id: "sellSeason",
  summary: "Sell or book season tickets at the counter",
  unconfined: true,
}, {
  route: "GET /seasons/{slug}/subscribers",
  id: "listSubscribers",
  summary: "List a season's subscribers, the newest first",
  ...MANAGING,
  query: cursorQuery,
  answers: { 200: paged(subscriberShape) },
}];
