import { readShelf } from "@/lib/extras/add_on_stock.ts";
import { msg } from "@/lib/i18n/message.ts";
import { type Line, spreadTax } from "@/lib/ledger/line.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Offer, OfferShare } from "@/lib/pricing/offer_steps.ts";
import { activeOffers } from "@/lib/pricing/offers.ts";
import { type AskedCode, findPromos, type Promo } from "@/lib/pricing/promo_use.ts";
import { concessionsFor, type PriceCount } from "@/lib/pricing/price_counts.ts";
import { applyDiscount, type Concession, quote, type QuoteLine, waiveFees } from "@/lib/pricing/quote.ts";
import type { BasketItem } from "./basket.ts";
import { type AppliedPromo, codesFor } from "./basket_codes.ts";
import { applyOffers, carryOffers } from "./basket_offers.ts";
import { askedAddOns, type ExtraChoices, withChosen } from "./price_extras.ts";
import { byNight, priceNights } from "./season_items.ts";

export interface PriceChoices {
  concessions?: Concession[];
  promoCode?: string;
  /** For the box office: every ticket is free. */
  complimentary?: boolean;
  /** These three are the box office's too. */
  counts?: PriceCount[];
  waiveFee?: boolean;
  waiverReason?: string;
  /** The pick-your-own offers that are on. A basket of one night needs none. */
  offers?: Offer[];
  /** For an exchange: what the old tickets had of one. */
  carried?: (OfferShare | null)[];
}

export interface PricedItem extends BasketItem {
  /** One for each of the hold's places. */
  seats: QuoteLine[];
  total: number;
  nights?: PricedItem[];
}

export interface PricedBasket {
  items: PricedItem[];
  promos: AppliedPromo[];
  /** The typed code would have cost the buyer more of an offer than it saved. */
  codeUnused?: boolean;
  /** As its order would have them, seat by seat, each with its tax. */
  lines: Line[];
  currency: string;
  total: number;
}

/** What checking these holds out would cost now. */
export async function priceBasket(
  sql: Reader,
  items: BasketItem[],
  choices: PriceChoices & ExtraChoices,
): Promise<PricedBasket> {
  const offers = items.length > 1 ? await activeOffers(sql) : [];
  const promos = await findPromos(sql, codesOf(items.map(({ hold }) => hold), choices));
  const shelf = await readShelf(sql, askedAddOns(choices), byNight(items).map(({ event }) => event.id));
  return withChosen(priceWith(promos, items, { ...choices, offers }), shelf, choices);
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
  const asTyped = price(promos, basket, choices, orderId);
  if (!choices.promoCode || !choices.offers?.length) return asTyped;
  const plain = price(promos, basket, { ...choices, promoCode: undefined }, orderId);
  return plain.total < asTyped.total ? { ...plain, codeUnused: true } : asTyped;
}

function price(promos: Promo[], basket: BasketItem[], choices: PriceChoices, orderId: string): PricedBasket {
  const { concessions: named = [], counts, promoCode, complimentary } = choices;
  for (const concession of named) checkConcession(basket, concession);
  const concessions = counts ? [...named, ...concessionsFor(basket, counts, named)] : named;
  const items = basket.map(({ hold, event, hall }): PricedItem => {
    const own = concessions.filter(({ holdId = hold.id }) => holdId === hold.id);
    return {
      hold,
      event,
      hall,
      seats: quote(event, hold.placeIds.map((id) => hall.place(id)), own).lines,
      total: 0,
    };
  });
  // A season has its own price, which no code or offer lowers.
  const singles = items.filter(({ event }) => !event.season);
  const applied = codesFor(promos, singles, promoCode);
  if (complimentary) {
    applyDiscount(items.flatMap(({ seats }) => seats), {
      percentOff: 100,
      amountOff: null,
      tickets: Infinity,
    });
  } else for (const { promo, seats } of applied) applyDiscount(seats, { ...promo, tickets: seats.length });
  if (choices.offers) applyOffers(choices.offers, singles, orderId);
  if (choices.carried) carryOffers(choices.carried, items[0]);
  if (choices.waiveFee) waiveFees(items.flatMap(({ seats }) => seats));
  for (const item of items) item.total = sum(item.seats.map(({ price, fee }) => price + fee));
  basket.forEach(({ nights }, at) => nights && (items[at].nights = priceNights(items[at], nights, orderId)));

  return {
    items,
    promos: applied,
    lines: linesOf(orderId, byNight(items), choices.waiverReason),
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
      // These columns must be named, and the usual order should send nothing for them.
      offer: undefined,
      seasonId: undefined,
      seasonTitle: undefined,
      passId: undefined,
    });
  for (const { event: { id, taxPercent, feeTaxPercent }, seats } of items) {
    for (const { price, discount, fee, waived, offer, season } of seats) {
      const number = add("ticket", id, null, price, discount, taxPercent);
      if (offer) lines[number - 1].offer = offer;
      if (season) Object.assign(lines[number - 1], season);
      if (waived) lines[number - 1].waiver = { ...waived, reason };
      if (fee > 0) add("fee", id, number, fee, 0, feeTaxPercent ?? taxPercent);
    }
  }
  spreadTax(lines);
  return lines;
}
