import type { Event } from "@/lib/events/event.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { allInPrices, type PriceList } from "./prices.ts";

export interface PriceRange {
  lowest: number;
  highest: number;
  currency: string;
}

export type Priced = PriceList & Pick<Event, "planId" | "currency">;

/** Of the prices that the maps of these dates show, fees included. Dates in another currency than the first's are left out. */
export async function priceRange(platform: Platform, dates: Priced[]): Promise<PriceRange | null> {
  let range: PriceRange | null = null;
  for (const date of dates) {
    const { currency } = date;
    if (currency !== dates[0].currency) continue;
    const named = [...new Set(date.prices.map(({ category }) => category))];
    // Only the plan can tell whether any place is left for the general price.
    const needsPlan = named.length > 1 && named.includes("*");
    const categories = needsPlan ? (await getHall(platform, date.planId)).categories : named;
    for (const { amount } of allInPrices(date, categories)) {
      const { lowest, highest }: Omit<PriceRange, "currency"> = range ?? { lowest: amount, highest: amount };
      range = { lowest: Math.min(lowest, amount), highest: Math.max(highest, amount), currency };
    }
  }
  return range;
}
