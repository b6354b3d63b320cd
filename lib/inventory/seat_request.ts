import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { integerIdSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { Wish } from "./best_available.ts";

const count = z.int("Give a whole number of places.").min(1, "Ask for at least one place.").max(200_000);

/** Any mix of the three, as one request. */
export const seatRequestSchema = z.object({
  seats: z.array(integerIdSchema).optional(),
  best: z.object({
    count,
    category: nameSchema.optional(),
    accessible: z.boolean().optional().describe("One wheelchair place, and the rest beside it"),
  }).optional(),
  standing: z.array(z.object({ section: nameSchema, count })).optional(),
  presaleCode: lineSchema.optional(),
});

export type SeatRequest = z.output<typeof seatRequestSchema>;

/** The parts of a request for which the places are ours to choose. */
export function wishesOf({ best, standing = [] }: SeatRequest): Wish[] {
  return best ? [...standing, best] : standing;
}

/** Refuses a request that no state of sales could satisfy. */
export function checkSeatRequest(hall: Hall, request: SeatRequest, limit: Event["maxPerOrder"]): void {
  const { seats = [], best, standing = [] } = request;
  const size = wishesOf(request).reduce((total, wish) => total + wish.count, seats.length);
  if (size === 0) throw invalidField("seats", "Choose at least one seat.");
  if (size > limit) {
    throw invalidField("seats", `One order may have at most ${limit} seats.`, "too_many_seats");
  }
  seats.forEach((id, index) => {
    if (id > hall.size) throw invalidField("seats", `This event has no seat ${id}.`);
    if (seats.indexOf(id) < index) throw invalidField("seats", `Seat ${id} is named twice.`);
  });
  if (best?.category !== undefined && !hall.categories.includes(best.category)) {
    throw invalidField("best.category", `This event has no category called ${best.category}.`);
  }
  for (const { section } of standing) {
    if (hall.standingSections.some((area) => area.name === section)) continue;
    throw invalidField("standing", `This event has no standing area called ${section}.`);
  }
}
