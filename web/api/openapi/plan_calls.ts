import { z } from "zod";
import { takePlanSchema } from "@/lib/events/editing/take_plan.ts";
import { PLAN_OPTIONS } from "@/lib/venues/plan_options.ts";
import {
  drawingShape,
  planPreviewShape,
  planTakenShape,
  replacedPlanShape,
  venueVersionQuery,
} from "../plan_shapes.ts";
import { seatNoteSchema, seatNotesShape, sectionPhotosShape, sectionQuery } from "../seat_notes.ts";
import type { Call } from "./call.ts";
import { IMAGE_BODY } from "./show_calls.ts";

const HOUSE_MANAGER = { role: "manager", unconfined: true } as const;
const REPLACING = {
  answers: { 200: replacedPlanShape },
  refusals: { 409: "stale_version", 422: "invalid_plan" },
};

function changeCalls(
  path: string,
  name: string,
  which: string,
  who: Pick<Call, "role" | "unconfined">,
): Call[] {
  return [{
    route: `GET ${path}/plan-change`,
    id: `preview${name}PlanChange`,
    summary: `See what the venue's newest plan would do to ${which}`,
    ...who,
    answers: { 200: planPreviewShape },
  }, {
    route: `POST ${path}/plan-change`,
    id: `change${name}Plan`,
    summary: `Give the venue's newest plan to ${which}, keeping seats' ids and tickets`,
    ...who,
    body: takePlanSchema,
    answers: { 200: planTakenShape },
    refusals: { 409: "seats_in_use plan_changed", 422: "price_needed" },
  }];
}

export const PLAN_CALLS: Call[] = [
  {
    route: "GET /venues/{id}/plan",
    id: "getVenuePlan",
    summary: "Read a venue's newest plan, to edit it",
    ...HOUSE_MANAGER,
    answers: { 200: drawingShape },
  },
  {
    route: "PUT /venues/{id}/plan",
    id: "saveVenuePlan",
    summary: "Save an edited plan as the venue's newest. Its events keep theirs",
    description: "Keep a seat's `key` to rename it.",
    ...HOUSE_MANAGER,
    query: venueVersionQuery,
    body: { mediaType: "application/json", description: "A plan as `getVenuePlan` gives it, up to 64 MB" },
    ...REPLACING,
  },
  {
    route: "GET /venues/{id}/seat-notes",
    id: "listSeatNotes",
    summary: "List the notes on a venue's seats",
    ...HOUSE_MANAGER,
    answers: { 200: seatNotesShape },
  },
  {
    route: "POST /venues/{id}/seat-notes",
    id: "setSeatNote",
    summary: "Give seats a note, or remove theirs, for every event at the venue",
    ...HOUSE_MANAGER,
    body: seatNoteSchema,
    answers: { 200: seatNotesShape },
  },
  {
    route: "GET /venues/{id}/section-photos",
    id: "listSectionPhotos",
    summary: "List the photos of the view from a venue's sections",
    ...HOUSE_MANAGER,
    answers: { 200: sectionPhotosShape },
  },
  {
    route: "PUT /venues/{id}/section-photos",
    id: "setSectionPhoto",
    summary: "Set the photo of the view from a section",
    ...HOUSE_MANAGER,
    query: sectionQuery,
    body: IMAGE_BODY,
    answers: { 200: sectionPhotosShape },
    refusals: { 422: "invalid_image" },
  },
  {
    route: "DELETE /venues/{id}/section-photos",
    id: "removeSectionPhoto",
    summary: "Remove the photo of the view from a section",
    ...HOUSE_MANAGER,
    query: sectionQuery,
    answers: { 204: null },
  },
  {
    route: "POST /venues/{id}/imports",
    id: "importVenuePlan",
    summary: "Import a file as the venue's newest plan, matching its seats by name. Its events keep theirs",
    ...HOUSE_MANAGER,
    query: venueVersionQuery.extend(
      Object.fromEntries(
        Object.entries(PLAN_OPTIONS).map(([name, help]) => [name, z.string().optional().describe(help)]),
      ),
    ),
    body: { mediaType: "application/octet-stream", description: "As for `importVenue`" },
    ...REPLACING,
  },
  ...changeCalls("/events/{slug}", "Event", "an event", { role: "manager" }),
  ...changeCalls("/shows/{id}", "Show", "a show's coming performances", HOUSE_MANAGER),
  ...changeCalls("/venues/{id}", "Venue", "all its coming events", HOUSE_MANAGER),
];
