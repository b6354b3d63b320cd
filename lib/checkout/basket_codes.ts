// Which code applies to which nights of a basket. A night takes at most one.
import { type Event, salesState } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { sum } from "@/lib/platform/money.ts";
import {
  discountOf,
  invalidCode,
  type Promo,
  promoFor,
  promoState,
  unknownCode,
  usedUp,
  whyUnusable,
} from "@/lib/pricing/promo_use.ts";
import type { QuoteLine } from "@/lib/pricing/quote.ts";
import type { BasketItem } from "./basket.ts";

type Item = BasketItem & { seats: QuoteLine[] };

/** A code, the seats that it covers, and how many of them each event has. */
export interface AppliedPromo {
  promo: Promo;
  seats: QuoteLine[];
  ticketsByEvent: Map<number, number>;
}

const ONE_CODE = msg(
  "These seats were held with a presale code, and an event takes only one code in an order.",
);

/** `promos` are all that the typed code and the holds' presale codes may mean. */
export function codesFor(promos: Promo[], items: Item[], typed: string | undefined): AppliedPromo[] {
  if (promos.length === 0 && !typed) return [];
  const presales = presalesOf(promos, items);
  const byPromo = typed ? withTyped(promos, items, presales, typed) : presales;
  return [...byPromo].map(([promo, own]) => cover(promo, own));
}

/**
 * One buyer's holds on several nights share one use of a presale code, as the one order that they may become.
 * So before sales open, they cannot become more orders than the code has left.
 */
export function checkSharedPresales(promos: Promo[], items: BasketItem[]): void {
  for (const { hold, event } of items) {
    const promo = hold.presaleCode && promoFor(promos, event, hold.presaleCode);
    if (!promo || promo.eventId !== null || salesState(event) !== "not_yet") continue;
    if (promoState(promo, event.testMode) === "used_up") throw usedUp();
  }
}

/**
 * A hold that a presale code opened counts against that code. If the code has ended or been used up since,
 * the hold can still be bought, without it.
 */
function presalesOf(promos: Promo[], items: Item[]): Map<Promo, Item[]> {
  const codes = new Map<number, string>();
  for (const { hold: { eventId, presaleCode } } of items) {
    if (!presaleCode) continue;
    if ((codes.get(eventId) ?? presaleCode) !== presaleCode) throw invalidCode(ONE_CODE);
    codes.set(eventId, presaleCode);
  }
  const found = byUsablePromo(promos, items, ({ id }) => codes.get(id));
  return new Map([...found].filter(([promo, own]) => {
    const early = sum(own.map(({ hold }) => hold.presaleCode ? hold.placeIds.length : 0));
    return early <= discountOf(promo, own[0].event.testMode).tickets;
  }));
}

/** A code discounts only the events that it reaches, and an amount comes off once, where it saves most. */
function withTyped(
  promos: Promo[],
  items: Item[],
  presales: Map<Promo, Item[]>,
  typed: string,
): Map<Promo, Item[]> {
  const early = [...presales.values()].flat();
  const open = items.filter((item) => !early.includes(item));
  const usable = byUsablePromo(promos, open, () => typed);
  const already = [...presales].filter(([promo, [{ event }]]) => promo === promoFor(promos, event, typed))
    .map(([promo]) => promo);
  if (usable.size + already.length === 0) {
    const known = ({ event }: Item): Promo | undefined => promoFor(promos, event, typed);
    const first = open.find(known);
    if (first) throw whyUnusable(known(first)!, first.event);
    throw items.some(known) ? invalidCode(ONE_CODE) : unknownCode();
  }
  const saving = (promo: Promo): number =>
    Math.min(promo.amountOff!, sum(cover(promo, usable.get(promo)!).seats.map(({ price }) => price)));
  const amount = already.find(({ amountOff }) => amountOff) ??
    [...usable.keys()].filter(({ amountOff }) => amountOff).sort((a, b) => saving(b) - saving(a))[0];
  const all = new Map(presales);
  for (const [promo, own] of usable) {
    if (!promo.amountOff || promo === amount) all.set(promo, [...all.get(promo) ?? [], ...own]);
  }
  return all;
}

function byUsablePromo(
  promos: Promo[],
  items: Item[],
  codeOf: (event: Event) => string | undefined,
): Map<Promo, Item[]> {
  const found = new Map<Promo, Item[]>();
  for (const item of items) {
    const code = codeOf(item.event);
    const promo = code && promoFor(promos, item.event, code);
    if (promo && !whyUnusable(promo, item.event)) found.set(promo, [...found.get(promo) ?? [], item]);
  }
  return found;
}

/** The dearest seats, as far as the code has tickets left. */
function cover(promo: Promo, items: Item[]): AppliedPromo {
  const covered = items.flatMap(({ event, seats }) => seats.map((seat) => ({ seat, eventId: event.id })))
    .sort((a, b) => b.seat.price - a.seat.price)
    .slice(0, discountOf(promo, items[0].event.testMode).tickets);
  const byEvent = Map.groupBy(covered, ({ eventId }) => eventId);
  return {
    promo,
    seats: covered.map(({ seat }) => seat),
    ticketsByEvent: new Map([...byEvent].map(([eventId, own]) => [eventId, own.length])),
  };
}
