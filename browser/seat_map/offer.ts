import { formatMoney } from "@/lib/platform/money.ts";
import type { MapData } from "@/lib/venues/map_data.ts";

export type Mode = "buy" | "block" | "view";

export interface Terms {
  /** Buying (the default), blocking and releasing, or only looking. */
  mode?: Mode;
  /** In minor units, fees included. "*" prices every other category; one with no price is not for sale. */
  prices?: { category: string; amount: number }[];
  currency?: string;
  locale?: string;
  /** The most places that one may choose. */
  max?: number;
}

/** One colour on the map: a price when buying, and otherwise a category. */
export interface Band {
  name: string;
  amount?: number;
  price?: string;
}

/** What never changes while the page is open. */
export interface Offer {
  map: MapData;
  mode: Mode;
  max: number;
  bands: Band[];
  /** For each category, its index in `bands`, or -1 if it is not for sale. */
  bandOf: number[];
  money: (amount: number) => string;
  count: (count: number) => string;
}

const BAND_COLOURS = 8;

export function makeOffer(map: MapData, terms: Terms): Offer {
  const { mode = "buy", prices = [], currency = "EUR", locale = "en", max = Infinity } = terms;
  const money = (amount: number): string => formatMoney(amount, currency, locale);
  const common = { map, mode, max, money, count: new Intl.NumberFormat(locale).format };
  if (mode !== "buy") {
    return { ...common, bands: map.categories.map((name) => ({ name })), bandOf: [...map.categories.keys()] };
  }
  // A category's first price is its full one; concessions are chosen at checkout.
  const listed = new Map(prices.toReversed().map(({ category, amount }) => [category, amount]));
  const amountOf = map.categories.map((name) => listed.get(name) ?? listed.get("*"));
  const amounts = [...new Set(amountOf)].filter((amount) => amount !== undefined).sort((a, b) => b - a);
  const bands = amounts.map((amount) => {
    const names = map.categories.filter((_, category) => amountOf[category] === amount);
    return {
      name: bandName(names, map.categories.length),
      amount,
      price: amount === 0 ? "Free" : money(amount),
    };
  });
  return {
    ...common,
    bands,
    bandOf: amountOf.map((amount) => amount === undefined ? -1 : amounts.indexOf(amount)),
  };
}

function bandName(names: string[], categoryCount: number): string {
  if (names.length <= 2) return names.join(", ");
  return names.length === categoryCount ? "All places" : `${names[0]} and ${names.length - 1} more`;
}

export function bandFor(offer: Offer, category: number): Band | undefined {
  return offer.bands[offer.bandOf[category]];
}

export function bandClass(band: number): string {
  return `band-${band % BAND_COLOURS}`;
}
