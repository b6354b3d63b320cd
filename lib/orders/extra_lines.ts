// An order's lines that have no ticket.
import type { Event } from "@/lib/events/event.ts";
import { type Message, msg, own, time, verbatim } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { type Line, liveExtras } from "@/lib/ledger/line.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { liveTickets, type Order, type OrderTicket } from "./order.ts";

/** Lines that are alike, as "2 × Programme". */
export interface Counted {
  name: Message;
  count: number;
  amount: number;
  lines: Line[];
}

/** What the API calls a line. */
export function lineId({ reference }: Pick<Order, "reference">, { number }: Line): string {
  return `${reference}-${number}`;
}

export function extraName({ kind, name }: Pick<Line, "kind" | "name">): Message {
  return name ? verbatim(own(name)) : kind === "gift_card" ? msg("Gift card") : msg("Donation");
}

export function countExtras(lines: Line[]): Counted[] {
  const alike = Map.groupBy(lines, ({ kind, name, taxPercent }) => JSON.stringify([kind, name, taxPercent]));
  return [...alike.values()].map((same) => (
    { name: extraName(same[0]), count: same.length, amount: totalOf(same), lines: same }
  ));
}

export function countedName({ name, count, lines: [{ kind }] }: Counted): Message {
  return count === 1 && kind !== "add_on" ? name : msg("{count, number} × {name}", { count, name });
}

/** "2 × Programme, 1 × Parking", or empty. */
export function extrasText(t: Translator, lines: Line[]): string {
  return countExtras(lines).map((counted) => t(countedName(counted))).join(", ");
}

/** What the buyer has, or will have once the order is paid, beside the tickets of one night. */
export function addOnsOf(order: Pick<Order, "lines">, eventId: number): Line[] {
  return liveExtras(order).filter((line) => line.kind === "add_on" && line.eventId === eventId);
}

/** What a ticket says of them, or empty. A season's pass says which night each is for. */
export function addOnsText(t: Translator, order: Pick<Order, "lines">, { id, season }: Event): string {
  if (!season) return extrasText(t, addOnsOf(order, id));
  return season.nights.flatMap(({ id, startsAt, timeZone }) => {
    const title = extrasText(t, addOnsOf(order, id));
    return title ? t("{title} ({when})", { title, when: time(startsAt, timeZone, "short") }) : [];
  }).join(" · ");
}

/** The add-ons of the nights whose last tickets these are. An add-on never outlasts those. */
export function addOnsLeavingWith(order: Order, tickets: OrderTicket[]): Line[] {
  const leaving = new Set(tickets.map(({ id }) => id));
  const staying = new Set(
    liveTickets(order).filter(({ id }) => !leaving.has(id)).map((each) => each.eventId),
  );
  return [...new Set(tickets.map(({ eventId }) => eventId))].filter((eventId) => !staying.has(eventId))
    .flatMap((eventId) => addOnsOf(order, eventId));
}

/** The extras that a refund ends: those named, and the add-ons of the nights that it leaves without a ticket. */
export function extrasRefunded(order: Order, tickets: OrderTicket[], named: Line[] = []): Line[] {
  const numbers = new Set([...named, ...addOnsLeavingWith(order, tickets)].map(({ number }) => number));
  return order.lines.filter(({ number }) => numbers.has(number));
}

/** The live extras that a request names. Refuses any other line, or a repeat. */
export function namedExtras(order: Order, ids: string[]): Line[] {
  const named = liveExtras(order).filter((line) => ids.includes(lineId(order, line)));
  if (named.length === ids.length) return named;
  throw invalidField(
    "lines",
    msg("Name add-ons or donations of this order that are not yet refunded, each once."),
  );
}
