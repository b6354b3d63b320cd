import { msg, rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { integerIdSchema, lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { Wish } from "./best_available.ts";

const count = z.int(rule("Give a whole number of places.")).min(1, rule("Ask for at least one place.")).max(
  200_000,
);

/** Any mix of the three, as one hold. Compiled, since every request of a rush is parsed with it. */
export const seatRequestSchema = z.compile(z.object({
  seats: z.array(integerIdSchema).optional(),
  best: z.object({
    count,
    category: nameSchema.optional(),
    accessible: z.boolean().optional().describe("One wheelchair place, and the rest beside it"),
  }).optional(),
  standing: z.array(z.object({ section: nameSchema, count })).optional(),
  presaleCode: lineSchema.optional(),
}));

export type SeatRequest = z.output<typeof seatRequestSchema>;

/** The parts of a request for which the places are ours to choose. */
export function wishesOf({ best, standing = [] }: SeatRequest): Wish[] {
  return best ? [...standing, best] : standing;
}

/** Refuses a request that no state of sales could satisfy. */
export function checkSeatRequest(hall: Hall, request: SeatRequest, limit: Event["maxPerOrder"]): void {
  const { seats = [], best, standing = [] } = request;
  const size = wishesOf(request).reduce((total, wish) => total + wish.count, seats.length);
  if (size === 0) throw invalidField("seats", msg("Choose at least one seat."));
  if (size > limit) throw tooManySeats(limit);
  seats.forEach((id, index) => {
    if (!hall.has(id)) throw noSuchSeat(hall, id);
    if (seats.indexOf(id) < index) {
      throw invalidField("seats", msg("Seat {id} is named twice.", { id: String(id) }));
    }
  });
  if (best?.category !== undefined && !hall.categories.includes(best.category)) {
    throw invalidField(
      "best.category",
      msg("This event has no category called {category}.", { category: best.category }),
    );
  }
  for (const { section } of standing) {
    if (hall.standingSections.some((area) => area.name === section)) continue;
    throw invalidField("standing", msg("This event has no standing area called {section}.", { section }));
  }
}

/** A page that was opened before a change of plan may still offer a seat that has gone. */
export function noSuchSeat({ lastId }: Hall, id: number): Refusal {
  return invalidField(
    "seats",
    id > lastId
      ? msg("This event has no seat {id}.", { id: String(id) })
      : msg("One of these seats is no longer in the seating plan. Please choose again."),
  );
}

export function tooManySeats(limit: number): Refusal {
  const text = msg("One order may have at most {limit, plural, one {# seat} other {# seats}}.", { limit });
  return invalidField("seats", text, "too_many_seats");
}
