import { newDatesSchema } from "@/lib/events/editing/add_dates.ts";
import { putBackSchema } from "@/lib/events/editing/chosen_dates.ts";
import { showChangeSchema } from "@/lib/events/editing/update_show.ts";
import { copiesShape } from "../programme.ts";
import { eventShape } from "../shapes.ts";
import { showShape } from "../shows.ts";
import type { Call } from "./call.ts";

const HOUSE_MANAGER = { role: "manager", unconfined: true } as const;

export const IMAGE_BODY = {
  mediaType: "application/octet-stream",
  description: "PNG, JPEG or WebP, up to 25 MB and 50 megapixels",
};

export const SHOW_CALLS: Call[] = [{
  route: "GET /shows/{id}",
  id: "getShow",
  summary: "Read a show, by its id or slug, with its performances",
  answers: { 200: showShape },
}, {
  route: "PATCH /shows/{id}",
  id: "changeShow",
  summary: "Change a show and its performances still to come, except where they differ",
  ...HOUSE_MANAGER,
  body: showChangeSchema,
  answers: { 200: showShape },
  refusals: { 409: "stale_version slug_taken venue_changed has_orders has_holds" },
}, {
  route: "POST /shows/{id}/performances",
  id: "addPerformances",
  summary: "Add performances from a weekly pattern, skipping starts that are past or that the show has",
  ...HOUSE_MANAGER,
  body: newDatesSchema,
  answers: { 201: copiesShape },
  refusals: { 409: "stale_version slug_taken venue_changed", 422: "too_many_performances" },
}, {
  route: "PUT /shows/{id}/image",
  id: "setShowImage",
  summary: "Set the image of a show and its performances still to come",
  ...HOUSE_MANAGER,
  body: IMAGE_BODY,
  answers: { 200: showShape },
  refusals: { 409: "stale_version", 422: "invalid_image" },
}, {
  route: "DELETE /shows/{id}/image",
  id: "removeShowImage",
  summary: "Remove that image",
  ...HOUSE_MANAGER,
  answers: { 204: null },
  refusals: { 409: "stale_version" },
}, {
  route: "POST /events/{slug}/reset",
  id: "resetEvent",
  summary: "Put a performance that differs back to its show's values",
  role: "manager",
  body: putBackSchema,
  answers: { 200: eventShape },
  refusals: { 409: "stale_version has_orders has_holds" },
}];
