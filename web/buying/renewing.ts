import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { ExtraChoices } from "@/lib/checkout/price_extras.ts";
import type { Concession } from "@/lib/pricing/quote.ts";
import { keptPrices, type OpenedRenewal } from "@/lib/renewals/answer.ts";
import type { Ctx } from "@/web/http/define.ts";
import { priceAsTyped, readConcessions } from "./price_choices.ts";

/** The seats that a renewal's page sells: any others that were chosen, unless its address asks for their own. */
export async function priceRenewal(
  ctx: Ctx,
  opened: OpenedRenewal,
  typed: Record<string, string>,
  extras: ExtraChoices = {},
): Promise<PricedBasket | undefined> {
  const { renewal, own, other } = opened;
  const item = ctx.url.searchParams.has("own") ? own ?? other : other ?? own;
  if (!item) return undefined;
  const concessions = typed.holdId === item.hold.id ? chosenPrices(opened, typed) : keptPrices(renewal, item);
  return (await priceAsTyped(ctx.state.services.db.sql, [item], { ...extras, concessions })).priced;
}

export function chosenPrices({ own, other }: OpenedRenewal, typed: Record<string, string>): Concession[] {
  return readConcessions(
    typed,
    [own, other].flatMap((item) => item && item.hold.id === typed.holdId ? item.hold : []),
  );
}
