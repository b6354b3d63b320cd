import type { Event } from "@/lib/events/event.ts";
import { includedTax, spread, sum } from "@/lib/platform/money.ts";
import type { OfferShare } from "@/lib/pricing/offer_steps.ts";

export type ChangeRules = Pick<
  Event,
  "allowExchanges" | "allowReturns" | "allowTransfers" | "changeDeadlineHours"
>;

/** The event id of what belongs to no event: a donation, a gift card, and the part of an order that has them. */
export const NO_EVENT = 0;

export const LINE_KINDS = ["ticket", "fee", "add_on", "donation", "gift_card"] as const;

/** A row of `lines`: one thing sold. */
export interface Line {
  orderId: string;
  number: number;
  eventId: number;
  kind: typeof LINE_KINDS[number];
  /** A fee's ticket line. */
  parent: number | null;
  /** After the discount, and with its tax. */
  amount: number;
  discount: number;
  taxPercent: number;
  tax: number;
  /** What the buyer still has of it. */
  worth: number;
  /** Those of the dates that its ticket was exchanged from. They bind it beside its own event's. */
  rules: ChangeRules | null;
  /** On a ticket's line, what staff let off its price and its fee, and why. `difference` is a move's, and in `discount`. */
  waiver?: { price: number; fee: number; reason: string; difference?: number } | null;
  /** On a ticket's line, its place in a pick-your-own offer. */
  offer?: OfferShare | null;
  /** On the ticket's line of one night of a season. The lines of one seat share a pass. */
  seasonId?: number | null;
  seasonTitle?: string | null;
  passId?: string | null;
  /** These three are an extra's. Its name is the one that it was sold under. */
  name?: string | null;
  addOnId?: number | null;
  /** Why it has ended, in the words of a ticket's `voidReason`. */
  voidReason?: string | null;
}

export interface RateTotal {
  taxPercent: number;
  amount: number;
  tax: number;
}

type Taxed = Pick<Line, "amount" | "taxPercent" | "tax">;

/** Fills in the tax of one order's lines: rounded once for each rate, and spread so that the parts add up. */
export function spreadTax(lines: Taxed[]): void {
  for (const [taxPercent, group] of Map.groupBy(lines, (line) => line.taxPercent)) {
    if (taxPercent === 0) continue;
    const amounts = group.map((line) => line.amount);
    spread(includedTax(sum(amounts), taxPercent), amounts).forEach((tax, index) => group[index].tax = tax);
  }
}

/** The tax in a part of a line. All of the line gives all of its tax. */
export function taxIn(line: Taxed, amount: number): number {
  return line.amount === 0 ? 0 : Math.round(line.tax * amount / line.amount);
}

/** The highest rate first. By default the lines count as they were sold. */
export function totalsByRate<Item extends Taxed>(
  lines: Item[],
  amountOf: (line: Item) => number = (line) => line.amount,
): RateTotal[] {
  return [...Map.groupBy(lines, (line) => line.taxPercent)].map(([taxPercent, group]) => ({
    taxPercent,
    amount: sum(group.map(amountOf)),
    tax: sum(group.map((line) => taxIn(line, amountOf(line)))),
  })).sort((a, b) => b.taxPercent - a.taxPercent);
}

/** The lines of these tickets, each followed by its fee. */
export function linesOfTickets({ lines }: { lines: Line[] }, tickets: { line: number }[]): Line[] {
  const numbers = new Set(tickets.map((ticket) => ticket.line));
  return lines.filter((line) => numbers.has(line.parent ?? line.number));
}

/** What a line costs today: as it was sold, and any discount that it has lost since. */
export function priceOf({ amount, offer }: Line): number {
  return amount + (offer?.lost ?? 0);
}

/** An extra is a line without a ticket: an add-on, a donation or a gift card. */
export function isExtra({ kind }: Pick<Line, "kind">): boolean {
  return kind !== "ticket" && kind !== "fee";
}

export function liveExtras({ lines }: { lines: Line[] }): Line[] {
  return lines.filter((line) => isExtra(line) && !line.voidReason);
}

/** Those that the buyer has, or will have once the order is paid. */
export function liveLines(order: { lines: Line[]; tickets: { line: number; status: string }[] }): Line[] {
  return [
    ...linesOfTickets(order, order.tickets.filter(({ status }) => status !== "void")),
    ...liveExtras(order),
  ];
}

/** Outside Usher, no event is null. */
export function eventIdOrNull(eventId: number): number | null {
  return eventId === NO_EVENT ? null : eventId;
}

export function worthOf(lines: Line[]): number {
  return sum(lines.map((line) => line.worth));
}
