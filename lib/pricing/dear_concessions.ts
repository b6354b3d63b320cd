import { type PriceList, priceOptions } from "./prices.ts";

export interface DearConcession {
  name: string;
  amount: number;
  category: string;
  fullPrice: number;
}

/** Concessions that cost more than the full price of a place. They are allowed, since one may be a supporter's price. */
export function dearConcessions(list: PriceList, categories: string[]): DearConcession[] {
  return categories.flatMap((category) => {
    const [full, ...others] = priceOptions(list, category);
    if (!full || full.name) return [];
    return others.filter(({ amount }) => amount > full.amount)
      .map((concession) => ({ ...concession, category, fullPrice: full.amount }));
  });
}
