import type { Event } from "@/lib/events/event.ts";
import type { Price } from "@/lib/events/event_schema.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import type { PlanStep } from "./plan_step.ts";

/** The standard price of a category that the corrected plan brings. */
export interface NewPrice {
  category: string;
  amount: number;
  /** Without one, it is for events in any. */
  currency?: string;
}

type Priced = Pick<Event, "prices" | "currency" | "bookingFee">;

/**
 * A category that has only changed its name keeps its prices, and one that has gone takes them with it. A `given`
 * price counts only where the category would have none.
 */
export function pricesAfter(priced: Priced, step: PlanStep, given: NewPrice[] = []): Price[] {
  const { from, to, differences } = step;
  const isKnown = (category: string): boolean => category === "*" || to.categories.includes(category);
  const prices = priced.prices.filter(({ category }) => isKnown(category));
  for (const category of to.categories) {
    if (from.categories.includes(category) || prices.some((price) => price.category === category)) continue;
    const [move, another] = differences.categories.filter((each) => each.to === category);
    const isRenamed = move && !another && !isKnown(move.from) &&
      differences.categories.every((each) => each === move || each.from !== move.from);
    if (!isRenamed) continue;
    for (const price of priced.prices) if (price.category === move.from) prices.push({ ...price, category });
  }
  for (const category of unpriced({ ...priced, prices }, step)) {
    const price = given.find((each) =>
      each.category === category && (each.currency ?? priced.currency) === priced.currency
    );
    if (price) prices.push({ category, amount: price.amount });
  }
  return prices;
}

/** The categories that a published event must be given a price for. A draft may do without. */
export function missingPrices(event: Event, step: PlanStep, given?: NewPrice[]): string[] {
  return event.status === "draft"
    ? []
    : unpriced({ ...event, prices: pricesAfter(event, step, given) }, step);
}

function unpriced(priced: Priced, { to }: PlanStep): string[] {
  return to.categories.filter((category) => priceOptions(priced, category).length === 0);
}
