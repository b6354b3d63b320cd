import type { Wish } from "@/lib/inventory/best_available.ts";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { parseInput } from "@/lib/platform/input.ts";

/** The fields of the best-available form. Undefined if these are another form's. */
export function readWish({ count, category, accessible }: Record<string, string>): Wish | undefined {
  if (count === undefined) return undefined;
  const best = {
    count: Number(count),
    category: category || undefined,
    accessible: accessible !== undefined,
  };
  return parseInput(seatRequestSchema, { best }).best;
}
