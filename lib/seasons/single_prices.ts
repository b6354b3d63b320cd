// What a season's nights cost one by one, which its own prices are set against.
import type { Event } from "@/lib/events/event.ts";
import type { Price } from "@/lib/events/event_schema.ts";
import { currencyExponent, sum } from "@/lib/platform/money.ts";
import { feeOn, priceOptions } from "@/lib/pricing/prices.ts";

/** With the booking fees. A night without this concession counts at its standard price. */
export function singlesTotal(nights: Event[], category: string, name = ""): number {
  return sum(nights.map((night) => {
    const options = priceOptions(night, category);
    const { amount = 0 } = options.find((option) => option.name === name) ?? options[0] ?? {};
    return amount + feeOn(night, amount);
  }));
}

/** For each category, and each concession that a night has for it. A saving is rounded to whole units of money. */
export function suggestedPrices(nights: Event[], categories: string[], percentOff: number): Price[] {
  const unit = percentOff > 0 ? 10 ** currencyExponent(nights[0].currency) : 1;
  return categories.flatMap((category) => {
    const names = nights.flatMap((night) => priceOptions(night, category).map(({ name }) => name));
    return [...new Set(["", ...names])].map((name) => {
      const amount = Math.floor(singlesTotal(nights, category, name) * (100 - percentOff) / 100 / unit) *
        unit;
      return { category, amount, ...name && { name } };
    });
  });
}
