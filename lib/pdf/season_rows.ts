import type { Item } from "@/lib/documents/items.ts";
import { sum } from "@/lib/platform/money.ts";

/** What a document has of one season. */
export interface BilledSeason {
  title: string;
  eventIds: number[];
  /** One for each seat and rate of tax, with the amounts of all its nights. */
  items: Item[];
}

/** A season is billed as one thing. A single night of one, as on a credit note, stays among the `rest`. */
export function splitSeasons(items: Item[]): { seasons: BilledSeason[]; rest: Item[] } {
  const whole = [...Map.groupBy(items.filter(({ passId }) => passId), ({ seasonId }) => seasonId).values()]
    .filter((own) => own.some(({ eventId }) => eventId !== own[0].eventId));
  const merged = new Set(whole.flat());
  return {
    seasons: whole.map((own) => ({
      title: own[0].seasonTitle!,
      eventIds: [...new Set(own.map(({ eventId }) => eventId))],
      items: [...Map.groupBy(own, ({ passId, taxPercent }) => `${passId} ${taxPercent}`).values()].map(asOne),
    })),
    rest: items.filter((item) => !merged.has(item)),
  };
}

function asOne(nights: Item[]): Item {
  const total = (field: "amount" | "sold" | "discount" | "tax"): number =>
    sum(nights.map((item) => item[field]));
  return {
    ...nights[0],
    amount: total("amount"),
    sold: total("sold"),
    discount: total("discount"),
    tax: total("tax"),
  };
}
