import { msg } from "@/lib/i18n/message.ts";
import { type Line, spreadTax } from "@/lib/ledger/line.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import {
  type AskedCode,
  discountOf,
  findPromos,
  invalidCode,
  type Promo,
  storedCode,
  unknownCode,
  whyUnusable,
} from "@/lib/pricing/promo_use.ts";
import { concessionsFor, type PriceCount } from "@/lib/pricing/price_counts.ts";
import { applyDiscount, type Concession, quote, type QuoteLine, waiveFees } from "@/lib/pricing/quote.ts";
import type { BasketItem } from "./basket.ts";

export interface PriceChoices {
  concessions?: Concession[];
  promoCode?: string;
  /** For the box office: every ticket is free. */
  complimentary?: boolean;
  /** These three are the box office's too. */
  counts?: PriceCount[];
  waiveFee?: boolean;
  waiverReason?: string;
}

export interface PricedItem extends BasketItem {
  /** One for each of the hold's places. */
  seats: QuoteLine[];
  total: number;
}

/** A code that applies to one event of a basket, and how many tickets count against its limit. */
export interface AppliedPromo {
  promo: Promo;
  tickets: number;
}

export interface PricedBasket {
  items: PricedItem[];
  promos: AppliedPromo[];
  /** As its order would have them, seat by seat, each with its tax. */
  lines: Line[];
  currency: string;
  total: number;
}

/** What checking these holds out would cost now. */
export async function priceBasket(
  sql: Reader,
  items: BasketItem[],
  choices: PriceChoices,
): Promise<PricedBasket> {
  return priceWith(await findPromos(sql, codesOf(items.map(({ hold }) => hold), choices)), items, choices);
}

/** The codes that pricing these holds may need. */
export function codesOf(holds: BasketItem["hold"][], { promoCode }: PriceChoices): AskedCode[] {
  return holds.flatMap(({ eventId, presaleCode }) =>
    [presaleCode, promoCode].flatMap((code) => code ? [{ eventId, code }] : [])
  );
}

/** The pages and the checkout itself both ask here. `promos` are those found for `codesOf`. */
export function priceWith(
  promos: Promo[],
  basket: BasketItem[],
  choices: PriceChoices,
  orderId = "",
): PricedBasket {
  const { concessions: named = [], counts, promoCode, complimentary } = choices;
  for (const concession of named) checkConcession(basket, concession);
  const concessions = counts ? [...named, ...concessionsFor(basket, counts, named)] : named;
  const items = basket.map(({ hold, event, hall }) => {
    const own = concessions.filter(({ holdId = hold.id }) => holdId === hold.id);
    return {
      hold,
      event,
      hall,
      seats: quote(event, hold.placeIds.map((id) => hall.place(id)), own).lines,
      total: 0,
    };
  });
  const seatsOf = ({ eventId }: Promo): QuoteLine[] =>
    items.flatMap(({ event, seats }) => event.id === eventId ? seats : []);

  const presales = presalesOf(promos, items);
  const applied = [...presales, ...promoCode ? typedPromos(promos, items, presales, promoCode, seatsOf) : []];
  if (complimentary) {
    applyDiscount(items.flatMap(({ seats }) => seats), {
      percentOff: 100,
      amountOff: null,
      tickets: Infinity,
    });
  } else for (const promo of applied) applyDiscount(seatsOf(promo), discountOf(promo));
  if (choices.waiveFee) waiveFees(items.flatMap(({ seats }) => seats));
  for (const item of items) item.total = sum(item.seats.map(({ price, fee }) => price + fee));

  return {
    items,
    promos: applied.map((promo) => ({
      promo,
      tickets: Math.min(seatsOf(promo).length, discountOf(promo).tickets),
    })),
    lines: linesOf(orderId, items, choices.waiverReason),
    currency: items[0].event.currency,
    total: sum(items.map((item) => item.total)),
  };
}

function checkConcession(basket: BasketItem[], { holdId, seatId }: Concession): void {
  const holds = basket.filter(({ hold }) =>
    (holdId ?? hold.id) === hold.id && hold.placeIds.includes(seatId)
  );
  if (holds.length === 1) return;
  const id = String(seatId);
  throw invalidField(
    "concessions",
    holds.length === 0
      ? msg("Seat {id} is not in this basket.", { id })
      : msg("Seat {id} is in several holds, so give its holdId.", { id }),
  );
}

/**
 * A hold that a presale code opened counts against that code. If the code has ended or been used up since,
 * the hold can still be bought, without it.
 */
function presalesOf(promos: Promo[], items: BasketItem[]): Promo[] {
  const early = items.map(({ hold }) => hold).filter(({ presaleCode }) => presaleCode);
  return [...Map.groupBy(early, ({ eventId }) => eventId)].flatMap(([eventId, holds]) => {
    if (holds.some(({ presaleCode }) => presaleCode !== holds[0].presaleCode)) throw invalidCode(ONE_CODE);
    const promo = promos.find((each) => each.eventId === eventId && each.code === holds[0].presaleCode);
    const places = sum(holds.map(({ placeIds }) => placeIds.length));
    return promo && !whyUnusable(promo) && places <= discountOf(promo).tickets ? [promo] : [];
  });
}

const ONE_CODE = msg(
  "These seats were held with a presale code, and an event takes only one code in an order.",
);

/** A code discounts only the events that have it, and an amount comes off once, where it saves most. */
function typedPromos(
  promos: Promo[],
  items: BasketItem[],
  presales: Promo[],
  typed: string,
  seatsOf: (promo: Promo) => QuoteLine[],
): Promo[] {
  const code = storedCode(typed);
  const known = promos.filter((promo) =>
    promo.code === code && items.some(({ event }) => event.id === promo.eventId)
  );
  const open = known.filter(({ eventId }) => !presales.some((presale) => presale.eventId === eventId));
  const usable = open.filter((promo) => !whyUnusable(promo));
  const already = presales.filter((presale) => presale.code === code);
  if (usable.length + already.length === 0) {
    throw open[0] ? whyUnusable(open[0]) : known[0] ? invalidCode(ONE_CODE) : unknownCode();
  }
  const saving = (promo: Promo): number =>
    Math.min(promo.amountOff!, sum(seatsOf(promo).map(({ price }) => price)));
  const amounts = usable.filter(({ amountOff }) => amountOff).sort((a, b) => saving(b) - saving(a));
  const once = already.some(({ amountOff }) => amountOff) ? [] : amounts.slice(0, 1);
  return [...usable.filter(({ amountOff }) => !amountOff), ...once];
}

function linesOf(orderId: string, items: PricedItem[], reason = ""): Line[] {
  const lines: Line[] = [];
  const add = (
    kind: Line["kind"],
    eventId: number,
    parent: number | null,
    amount: number,
    discount: number,
    taxPercent: number,
  ): number =>
    lines.push({
      orderId,
      number: lines.length + 1,
      eventId,
      kind,
      parent,
      amount,
      discount,
      taxPercent,
      tax: 0,
      worth: amount,
      rules: null,
      waiver: null,
    });
  for (const { event: { id, taxPercent, feeTaxPercent }, seats } of items) {
    for (const { price, discount, fee, waived } of seats) {
      const number = add("ticket", id, null, price, discount, taxPercent);
      if (waived) lines[number - 1].waiver = { ...waived, reason };
      if (fee > 0) add("fee", id, number, fee, 0, feeTaxPercent ?? taxPercent);
    }
  }
  spreadTax(lines);
  return lines;
}
