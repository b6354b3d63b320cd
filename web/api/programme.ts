import { z } from "zod";
import type { Venue } from "@/lib/venues/find_venue.ts";
import { eventShape } from "./shapes.ts";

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
