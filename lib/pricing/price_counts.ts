import { msg } from "@/lib/i18n/message.ts";
import { invalidField, type Refusal } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { type PriceList, priceOptions } from "./prices.ts";
import type { Concession } from "./quote.ts";

/** So many tickets at one price, whichever their seats. */
export interface PriceCount {
  /** Empty for the default price. */
  name: string;
  count: number;
  free?: boolean;
  /** Each narrows the seats that it may take. */
  categories?: string[];
  eventId?: number;
}

interface Held {
  hold: { id: string; eventId: number; placeIds: number[] };
  event: PriceList;
  hall: Hall;
}

/**
 * Gives each count its seats, in the order of the plan, from those that have no concession of their own. The
 * count with the fewest seats to spare goes first, so a price that only one category has is not crowded out.
 */
export function concessionsFor(basket: Held[], counts: PriceCount[], named: Concession[]): Concession[] {
  const open = new Set(basket.flatMap(({ hold, event, hall }) => {
    const own = new Set(
      named.filter(({ holdId = hold.id }) => holdId === hold.id).map(({ seatId }) => seatId),
    );
    return hold.placeIds.filter((id) => !own.has(id)).sort((a, b) => a - b).map((seatId) => {
      const { category } = hall.place(seatId);
      return { hold, seatId, category, names: priceOptions(event, category).map(({ name }) => name) };
    });
  }));
  const wishes = counts.map((wish) => ({
    ...wish,
    seats: [...open].filter(({ hold, category, names }) =>
      (wish.eventId ?? hold.eventId) === hold.eventId && (wish.categories?.includes(category) ?? true) &&
      (wish.name === "" || names.includes(wish.name))
    ),
  })).sort((a, b) => a.seats.length - b.seats.length);

  return wishes.flatMap(({ name, count, free, seats }) => {
    const left = seats.filter((seat) => open.has(seat));
    if (left.length < count) throw tooFewSeats(name, count - left.length, seats.length);
    return left.slice(0, count).map((seat) => {
      open.delete(seat);
      return { holdId: seat.hold.id, seatId: seat.seatId, name, free };
    });
  });
}

function tooFewSeats(name: string, count: number, fitting: number): Refusal {
  return invalidField(
    "counts",
    name && fitting === 0
      ? msg("None of these seats can be sold as {name}.", { name })
      : msg("That is {count, plural, one {# ticket} other {# tickets}} more than there are seats.", {
        count,
      }),
  );
}
