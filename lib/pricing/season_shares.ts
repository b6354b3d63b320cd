import type { Price } from "@/lib/events/event_schema.ts";
import { spread, sum } from "@/lib/platform/money.ts";
import { defaultPrice, type PriceList, priceOptions } from "./prices.ts";

/**
 * Splits an amount exactly over the nights, in proportion to their own prices for such a seat. A concession's
 * prices count if every night has it, and otherwise the standard ones. Nights that are all free share alike.
 */
export function nightShares(amount: number, nights: PriceList[], category: string, name: string): number[] {
  const named = nights.map((night) => priceOptions(night, category).find((option) => option.name === name));
  const weights = named.every((option) => option !== undefined)
    ? named.map((option) => option.amount)
    : nights.map((night) => defaultPrice(night, category)?.amount ?? 0);
  return spread(amount, sum(weights) > 0 ? weights : weights.map(() => 1));
}

/** What somebody pays who joins a season for only some of its nights: the shares of those. */
export function pricesFor(
  prices: Price[],
  categories: string[],
  nights: PriceList[],
  wanted: PriceList[],
): Price[] {
  if (wanted.length === nights.length) return prices;
  return categories.flatMap((category) =>
    priceOptions({ prices, bookingFee: 0 }, category).map(({ name, amount }) => {
      const shares = nightShares(amount, nights, category, name);
      const own = sum(shares.filter((_, index) => wanted.includes(nights[index])));
      return { category, amount: own, ...name && { name } };
    })
  );
}
