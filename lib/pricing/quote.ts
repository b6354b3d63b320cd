import { type Message, msg } from "@/lib/i18n/message.ts";
import { spread, sum } from "@/lib/platform/money.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Place } from "@/lib/venues/hall.ts";
import type { OfferShare } from "./offer_steps.ts";
import { defaultPrice, feeOn, type PriceList, priceOptions } from "./prices.ts";

export interface QuoteLine {
  place: Place;
  priceName: string;
  /** After the discount, and without the fee. */
  price: number;
  discount: number;
  fee: number;
  /** What staff let off its price and its fee. */
  waived?: { price: number; fee: number };
  offer?: OfferShare;
  /** On one night's share of a season's seat. */
  season?: { seasonId: number; seasonTitle: string; passId: string };
}

export interface Quote {
  lines: QuoteLine[];
  total: number;
}

export interface Concession {
  /** Needed where a basket has this seat id in several holds. */
  holdId?: string;
  seatId: number;
  name: string;
  /** For the box office. */
  free?: boolean;
}

export interface Discount {
  percentOff: number | null;
  /** Off the order, not off each ticket. */
  amountOff: number | null;
  /** How many tickets it may cover; the dearest come first. */
  tickets: number;
}

/** What these places cost, without a discount. */
export function quote(
  list: PriceList,
  places: Place[],
  concessions: Concession[] = [],
): Quote {
  const lines = places.map((place) => fullPriceLine(list, place, concessions));
  return { lines, total: lines.reduce((total, line) => total + line.price + line.fee, 0) };
}

/** The `fees` of a hold or an order. */
export function listFees(lines: { fee: number }[]): { name: Message; amount: number }[] {
  const amount = lines.reduce((total, line) => total + line.fee, 0);
  return amount > 0 ? [{ name: msg("Booking fee"), amount }] : [];
}

function fullPriceLine(list: PriceList, place: Place, concessions: Concession[]): QuoteLine {
  const concession = concessions.find(({ seatId }) => seatId === place.id);
  const wanted = concession?.name;
  const option = wanted
    ? priceOptions(list, place.category).find(({ name }) => name === wanted)
    : defaultPrice(list, place.category);
  if (option) {
    const { name: priceName, amount: price } = option;
    const fee = feeOn(list, price);
    return concession?.free && price > 0
      ? { place, priceName, price: 0, discount: price, fee: 0, waived: { price, fee } }
      : { place, priceName, price, discount: 0, fee };
  }
  if (wanted) {
    throw invalidField(
      "concessions",
      msg("{category} has no price called {name}.", { category: place.category, name: wanted }),
    );
  }
  throw new Refusal(
    "conflict",
    "not_on_sale",
    msg("{category} is not on sale.", { category: place.category }),
  );
}

/** The discount is spread over the tickets so that the parts add up. One that it makes free loses its fee. */
export function applyDiscount(lines: QuoteLine[], { percentOff, amountOff, tickets }: Discount): void {
  const covered = lines.toSorted((a, b) => b.price - a.price).slice(0, tickets);
  const prices = covered.map((line) => line.price);
  const amount = Math.min(sum(prices), amountOff ?? Math.round(sum(prices) * (percentOff ?? 0) / 100));
  spread(amount, prices).forEach((part, index) => {
    covered[index].discount += part;
    covered[index].price -= part;
    if (covered[index].price === 0) covered[index].fee = 0;
  });
}

/** Comes after any discount, which may have taken a fee off already. */
export function waiveFees(lines: QuoteLine[]): void {
  for (const line of lines.filter(({ fee }) => fee > 0)) {
    line.waived = { price: 0, fee: line.fee };
    line.fee = 0;
  }
}
