import type { Concession } from "@/lib/pricing/quote.ts";

/** The prices chosen in a `BasketSummary`, for the places that are still in the hold. */
export function readConcessions(typed: Record<string, string>, placeIds: number[]): Concession[] {
  return placeIds.map((seatId) => ({ seatId, name: typed[`price-${seatId}`] })).filter(({ name }) => name);
}
