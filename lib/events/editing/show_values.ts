// What a show hands to a date, and in what a date differs from it.
import type { Event } from "@/lib/events/event.ts";
import type { EventInput, Price } from "@/lib/events/event_schema.ts";
import {
  DISTANCES,
  type FollowingTime,
  SHARED_FIELDS,
  type SharedField,
  type Show,
} from "@/lib/events/show.ts";
import { atDistance, minutesFromStart, type Start } from "./follow_start.ts";
import { readPrices, typedPricesOf } from "./price_form.ts";

export type ShowValues = Pick<EventInput & Pick<Event, "imageId">, SharedField>;

/** Amounts mean nothing without their currency. */
export const MONEY_FIELDS: SharedField[] = ["currency", "prices", "bookingFee"];

export function isFollowingTime(name: string): name is FollowingTime {
  return Object.hasOwn(DISTANCES, name);
}

/** The show's fields, or the named ones, as a date with this start would have them. Times are instants. */
export function valuesFor(show: Show, start: Start): ShowValues;
export function valuesFor(show: Show, start: Start, names: SharedField[]): Partial<ShowValues>;
export function valuesFor(show: Show, start: Start, names = SHARED_FIELDS): Partial<ShowValues> {
  return Object.fromEntries(names.map((name) => {
    if (name === "salesOpenAt") return [name, show.salesOpenAt?.toISOString() ?? null];
    if (!isFollowingTime(name)) return [name, show[name]];
    const minutes = show[DISTANCES[name]];
    return [name, minutes === null ? null : atDistance(start, minutes).toISOString()];
  }));
}

/** The fields that a change to the show leaves alone in this date. */
export function ownFields(show: Show, event: Event): SharedField[] {
  return SHARED_FIELDS.filter((name) =>
    event.ownFields.includes(name) || !hasShowsValue(show, event, name) ||
    (MONEY_FIELDS.includes(name) && event.currency !== show.currency)
  );
}

function hasShowsValue(show: Show, event: Event, name: SharedField): boolean {
  if (name === "prices") return samePrices(show.prices, event.prices);
  if (!isFollowingTime(name)) return sameValue(show[name], event[name]);
  const [at, minutes] = [event[name], show[DISTANCES[name]]];
  if (at === null || minutes === null) return at === null && minutes === null;
  // On a night when the clocks change, either way of counting may have set it.
  return at.getTime() - event.startsAt.getTime() === minutes * 60_000 ||
    minutesFromStart(at, event) === minutes;
}

export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && JSON.stringify(a, inOrder) === JSON.stringify(b, inOrder));
}

/** PostgreSQL returns the keys of a price in an order of its own. */
function inOrder(_: string, value: unknown): unknown {
  const isRecord = value !== null && typeof value === "object" && !Array.isArray(value);
  return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1)) : value;
}

/** Whether they sell alike. A form writes back the prices that it was given in its own way. */
export function samePrices(a: Price[], b: Price[]): boolean {
  const lines = (prices: Price[]): string =>
    readPrices(typedPricesOf(prices, "JPY"), "JPY", {})
      .map(({ category, name, amount }) => JSON.stringify([category, name, amount])).sort().join();
  return sameValue(a, b) || lines(a) === lines(b);
}
