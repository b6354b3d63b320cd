// What is offered beside an event's tickets, and how much of it is left.
import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** A row of `add_ons`. It belongs to an event or to a show. */
export interface AddOn {
  id: number;
  eventId: number | null;
  showId: string | null;
  name: string;
  description: string;
  amount: number;
  currency: string;
  /** Null for the rate of each event's tickets. */
  taxPercent: number | null;
  /** For each date. Null for no limit. */
  stock: number | null;
  onSale: boolean;
  version: number;
}

/** An add-on as one night has it. */
export interface AddOnOffer {
  addOn: AddOn;
  event: Event;
  /** Null for no limit. */
  left: number | null;
}

/** How many of an add-on the live orders of one night have, paid or not. */
export interface Taken {
  addOnId: number;
  eventId: number;
  count: number;
}

export function reaches(addOn: AddOn, event: Event): boolean {
  return (addOn.eventId === event.id || addOn.showId === event.showId) && addOn.currency === event.currency;
}

/** The event's own and its show's, on sale or not. */
export function readAddOns(sql: Reader, { id, showId }: Event): Promise<AddOn[]> {
  return sql<AddOn[]>`select * from add_ons where event_id = ${id} or show_id = ${showId} order by id`;
}

/** What is on sale, night by night. It reads the cache, so call it before a transaction, not inside one. */
export async function listAddOnOffers(
  { cache, db: { sql } }: Platform,
  events: Event[],
): Promise<AddOnOffer[]> {
  const offers: Omit<AddOnOffer, "left">[] = [];
  for (const event of new Map(events.map((each) => [each.id, each])).values()) {
    const key = `${EVENTS_CACHE}add-ons/${event.id}`;
    const addOns = await cache.get(key, { ttlMs: 60_000 }, async () => [...await readAddOns(sql, event)]);
    offers.push(
      ...addOns.filter((addOn) => addOn.onSale && reaches(addOn, event)).map((addOn) => ({ addOn, event })),
    );
  }
  const limited = offers.filter(({ addOn }) => addOn.stock !== null);
  const taken = await countTaken(
    sql,
    limited.map(({ addOn }) => addOn.id),
    limited.map(({ event }) => event.id),
  );
  return offers.map(({ addOn, event }) => ({ addOn, event, left: leftOf(addOn, event.id, taken) }));
}

export async function countTaken(sql: Reader, addOnIds: number[], eventIds: number[]): Promise<Taken[]> {
  if (addOnIds.length === 0) return [];
  return await sql<Taken[]>`
    select add_on_id, event_id, count(*) from lines
    where event_id = any(${eventIds}::int[]) and add_on_id = any(${addOnIds}::int[]) and void_reason is null
    group by 1, 2`;
}

export function leftOf({ id, stock }: AddOn, eventId: number, taken: Taken[]): number | null {
  if (stock === null) return null;
  const own = taken.filter((each) => each.addOnId === id && each.eventId === eventId);
  return Math.max(0, own.reduce((left, { count }) => left - count, stock));
}
