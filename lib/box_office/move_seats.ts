// Where a party can go, and which places it gets there.
import { type Event, eventEnd } from "@/lib/events/event.ts";
import { listPerformances } from "@/lib/events/find_event.ts";
import { whyOtherBooks } from "@/lib/exchanges/trade.ts";
import { msg } from "@/lib/i18n/message.ts";
import { holdPlaces, type KnownHold } from "@/lib/inventory/hold_places.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { type SeatRequest, wishesOf } from "@/lib/inventory/seat_request.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Hall } from "@/lib/venues/hall.ts";

const MAX_OTHER_SHOWS = 200;

export interface OtherDate {
  event: Event;
  free: number;
  /** The party's own seats are free there. */
  sameSeats: boolean;
}

/** The show's other dates that these tickets could move to, within `confinedTo` unless that is null. */
export async function otherDates(
  services: InventoryServices,
  order: Order,
  from: Event,
  tickets: Ticket[],
  confinedTo: number[] | null,
): Promise<OtherDate[]> {
  const events = (await listPerformances(services, from))
    .filter((to) => to.id !== from.id && !whyOtherBooks(order, to) && (confinedTo?.includes(to.id) ?? true));
  const dates = new Map<number, OtherDate>();
  for (const alike of Map.groupBy(events, ({ planId }) => planId).values()) {
    const same = samePlaces((await services.inventory.stockOf(alike[0])).hall, tickets);
    const counts = await services.db.sql<{ eventId: number; free: number; same: number }[]>`
      select event_id, count(*) as free, count(*) filter (where id = any(${same?.seats ?? []}::int[])) as same
      from places where event_id = any(${
      alike.map(({ id }) => id)
    }::int[]) and (state = 'free' or held_until <= now()) and block_id is null
      group by event_id`;
    for (const event of alike) {
      const own = counts.find(({ eventId }) => eventId === event.id);
      const sameSeats = !!same?.seats?.length && own?.same === same.seats.length;
      dates.set(event.id, { event, free: own?.free ?? 0, sameSeats });
    }
  }
  return events.map(({ id }) => dates.get(id)!);
}

/** The next performances of other shows that an order's money could pay for. */
export function otherShows(
  sql: Reader,
  { currency, testMode }: Order,
  from: Event,
  confinedTo: number[] | null,
): Promise<Pick<Event, "slug" | "title" | "startsAt" | "timeZone">[]> {
  return sql`
    select slug, title, starts_at, time_zone from events
    where show_id <> ${from.showId} and status in ('on_sale', 'paused') and starts_at > now()
      and currency = ${currency} and test_mode = ${testMode}
      and ${confinedTo ? sql`id = any(${confinedTo}::int[])` : sql`true`}
    order by starts_at, id limit ${MAX_OTHER_SHOWS}`;
}

/**
 * Holds as many places as there are tickets: those asked for, or else the same ones, or else the best that are
 * left, in the party's own category if it has room.
 */
export async function holdForMove(
  services: InventoryServices,
  order: Order,
  tickets: Ticket[],
  to: Event,
  asked: SeatRequest,
  known: KnownHold,
): Promise<void> {
  checkTarget(order, to);
  const size = sum(wishesOf(asked).map(({ count }) => count)) + (asked.seats?.length ?? 0);
  if (size > 0) checkSize(tickets, size);
  const { hall } = await services.inventory.stockOf(to);
  let refusal: Refusal | undefined;
  for (const request of size > 0 ? [asked] : likeTheOld(hall, tickets)) {
    const held = await holdPlaces(services, to, request, "staff", known);
    if (!(held instanceof Refusal)) return;
    refusal = held;
  }
  throw refusal;
}

export function checkTarget(order: Order, to: Event): void {
  const why = whyOtherBooks(order, to) ?? (eventEnd(to) <= new Date() && msg("That performance is over."));
  if (why) throw new Refusal("conflict", "not_exchangeable", why);
}

export function checkSize({ length: count }: Ticket[], size: number): void {
  if (size === count) return;
  const text = msg("{count, plural, one {Choose one place.} other {Choose # places, one for each ticket.}}", {
    count,
  });
  throw invalidField("seats", text, "seat_count_differs");
}

function likeTheOld(hall: Hall, tickets: Ticket[]): SeatRequest[] {
  const [{ category }, count] = [tickets[0], tickets.length];
  const same = samePlaces(hall, tickets);
  const accessible = same?.seats?.some((id) => hall.place(id).accessible);
  const inOneCategory = hall.categories.includes(category) &&
    tickets.every((each) => each.category === category);
  return [
    ...same ? [same] : [],
    ...inOneCategory ? [{ best: { count, category, accessible } }] : [],
    { best: { count, accessible } },
  ];
}

/** By their names, since another night may have another plan. Null if it lacks any of them. */
function samePlaces(hall: Hall, tickets: Ticket[]): SeatRequest | null {
  const nameOf = ({ section, row, number }: Pick<Ticket, "section" | "row" | "number">): string =>
    JSON.stringify([section, row, number]);
  const seated = new Set(tickets.filter(({ number }) => number).map(nameOf));
  const seats = hall.plan.seats.flatMap((seat, index) => seated.has(nameOf(seat)) ? [hall.ids[index]] : []);
  const standing = [...Map.groupBy(tickets.filter(({ number }) => !number), ({ section }) => section)]
    .map(([section, { length: count }]) => ({ section, count }));
  const hasAreas = standing.every(({ section }) =>
    hall.standingSections.some(({ name }) => name === section)
  );
  return seats.length === seated.size && hasAreas ? { seats, standing } : null;
}
