import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import type { ProgrammeEntry } from "@/lib/events/editing/list_events.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";
import { venueSchema } from "@/lib/venues/venues.ts";
import { eventJson } from "./json.ts";
import { eventShape } from "./shapes.ts";

export const venueQuery = venueSchema.extend({
  name: venueSchema.shape.name.optional().describe("Needed unless the plan has a name of its own"),
});

export const programmeQuery = z.object({
  when: z.enum(["upcoming", "past"]).optional().describe("By default both. The past comes latest first"),
  q: lineSchema.optional().describe("Part of the title, artist or venue"),
  after: z.string().regex(/^([1-9]\d{0,8})?$/, rule("Give the `next` of the previous page.")).optional(),
});

export const programmeEntryShape = eventShape.extend({
  seatCount: z.int(),
  sold: z.int().describe("Valid tickets"),
});

export const importedVenueShape = z.object({
  id: z.int(),
  seatCount: z.int().describe("Seats and standing places together"),
  warnings: z.array(z.string()),
});

export const venueShape = importedVenueShape.omit({ warnings: true }).extend({
  name: z.string(),
  address: z.string(),
  version: z.int(),
});

export const copiesShape = z.object({ items: z.array(eventShape) });

export const blockResultShape = z.object({
  changed: z.array(z.int()).describe("The ids of the places that were blocked or released"),
  unchanged: z.int().describe("How many of those asked for were sold, held, or already as wanted"),
});

export function venueJson({ id, name, address, placeCount, version }: Venue): z.output<typeof venueShape> {
  return { id, name, address, seatCount: placeCount, version };
}

export function programmeEntryJson(entry: ProgrammeEntry): z.output<typeof programmeEntryShape> {
  return { ...eventJson(entry), seatCount: entry.placeCount, sold: entry.sold };
}
