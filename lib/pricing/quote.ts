import { spread, sum } from "@/lib/platform/money.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Place } from "@/lib/venues/hall.ts";
import { feeOn, type PriceList, priceOptions } from "./prices.ts";

export interface QuoteLine {
  place: Place;
  priceName: string;
  /** After the discount, and without the fee. */
  price: number;
  discount: number;
  fee: number;
}

export interface Quote {
  lines: QuoteLine[];
  total: number;
}

export interface Concession {
  seatId: number;
  name: string;
}

export interface Discount {
  percentOff: number | null;
  /** Off the order, not off each ticket. */
  amountOff: number | null;
  /** How many tickets it may cover; the dearest come first. */
  tickets: number;
}

/** What these places cost. The discount is spread over the tickets so that the parts add up. */
export function quote(
  list: PriceList,
  places: Place[],
  concessions: Concession[] = [],
  off?: Discount,
): Quote {
  const stray = concessions.find(({ seatId }) => !places.some((place) => place.id === seatId));
  if (stray) throw invalidField("concessions", `Seat ${stray.seatId} is not in this basket.`);
  const lines = places.map((place) => fullPriceLine(list, place, concessions));
  if (off) applyDiscount(lines, off);
  for (const line of lines) line.fee = feeOn(list, line.price);
  return { lines, total: sum(lines.map((line) => line.price + line.fee)) };
}

/** The `fees` of a hold or an order. */
export function listFees(lines: { fee: number }[]): { name: string; amount: number }[] {
  const amount = sum(lines.map((line) => line.fee));
  return amount > 0 ? [{ name: "Booking fee", amount }] : [];
}

function fullPriceLine(list: PriceList, place: Place, concessions: Concession[]): QuoteLine {
  const options = priceOptions(list, place.category);
  const wanted = concessions.find(({ seatId }) => seatId === place.id)?.name;
  const option = wanted ? options.find(({ name }) => name === wanted) : options[0];
  if (option) return { place, priceName: option.name, price: option.amount, discount: 0, fee: 0 };
  if (wanted) throw invalidField("concessions", `${place.category} has no price called ${wanted}.`);
  throw new Refusal("conflict", "not_on_sale", `${place.category} is not on sale.`);
}

function applyDiscount(lines: QuoteLine[], { percentOff, amountOff, tickets }: Discount): void {
  const covered = lines.toSorted((a, b) => b.price - a.price).slice(0, tickets);
  const prices = covered.map((line) => line.price);
  const amount = Math.min(sum(prices), amountOff ?? Math.round(sum(prices) * (percentOff ?? 0) / 100));
  spread(amount, prices).forEach((part, index) => {
    covered[index].discount = part;
    covered[index].price -= part;
  });
}
