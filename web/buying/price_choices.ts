import { priceField } from "@/components/checkout/BasketSummary.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import { priceBasket, type PriceChoices, type PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { ExtraChoices } from "@/lib/checkout/price_extras.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Concession } from "@/lib/pricing/quote.ts";

/** The prices chosen in a `BasketSummary` of these holds, for the places that are still in them. */
export function readConcessions(typed: Record<string, string>, holds: Hold[]): Concession[] {
  const chosen = (holdId: string, seatId: number): string =>
    typed[priceField(seatId, holdId)] ?? (holds.length === 1 ? typed[priceField(seatId)] : "");
  return holds
    .flatMap(({ id, placeIds }) =>
      placeIds.map((seatId) => ({ holdId: id, seatId, name: chosen(id, seatId) }))
    )
    .filter(({ name }) => name);
}

/** A faulty code must not cost the buyer their choice of prices, nor a faulty choice the page. */
export async function priceAsTyped(
  sql: Reader,
  items: BasketItem[],
  choices: PriceChoices & ExtraChoices,
): Promise<{ priced: PricedBasket; refusal?: Refusal }> {
  const wanted = await orRefusal(() => priceBasket(sql, items, choices));
  if (!(wanted instanceof Refusal)) return { priced: wanted };
  const plainer = await orRefusal(() => priceBasket(sql, items, { ...choices, promoCode: undefined }));
  const priced = plainer instanceof Refusal
    ? await priceBasket(sql, items, { complimentary: choices.complimentary })
    : plainer;
  return { priced, refusal: wanted };
}
