import type { Price } from "@/lib/events/event_schema.ts";

export interface PriceList {
  prices: Price[];
  bookingFee: number;
}

export interface PriceOption {
  /** Empty for the standard price. */
  name: string;
  amount: number;
}

/** What a place of this category may be sold at, the default first. Empty if it has no price. */
export function priceOptions({ prices }: PriceList, category: string): PriceOption[] {
  const own = prices.filter((price) => price.category === category);
  const general = own.some((price) => !price.name)
    ? []
    : prices.filter((price) => price.category === "*" && !own.some(({ name }) => name === price.name));
  return [...own, ...general]
    .map(({ name, amount }) => ({ name: name ?? "", amount }))
    .sort((a, b) => Number(a.name !== "") - Number(b.name !== ""));
}

const defaults = new WeakMap<Price[], Map<string, PriceOption | undefined>>();

/** The first of `priceOptions`. Every hold asks, so it is worked out once for a list, which never changes. */
export function defaultPrice(list: PriceList, category: string): PriceOption | undefined {
  let known = defaults.get(list.prices);
  if (!known) defaults.set(list.prices, known = new Map());
  let option = known.get(category);
  if (!option) known.set(category, option = priceOptions(list, category)[0]);
  return option;
}

export function feeOn({ bookingFee }: PriceList, amount: number): number {
  return amount > 0 ? bookingFee : 0;
}

/** The default price of each category with its fee, which is the first price that a buyer sees. */
export function allInPrices(list: PriceList, categories: string[]): { category: string; amount: number }[] {
  return categories.flatMap((category) =>
    priceOptions(list, category).slice(0, 1)
      .map(({ amount }) => ({ category, amount: amount + feeOn(list, amount) }))
  );
}
