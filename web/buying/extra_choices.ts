// Add-ons and a donation, as the forms of the checkout and the counter have them.
import { addOnField, type OnOffer } from "@/components/extras/ExtraChoices.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import { type ExtraChoices, extrasSchema } from "@/lib/checkout/price_extras.ts";
import { byNight } from "@/lib/checkout/season_items.ts";
import { listAddOnOffers } from "@/lib/extras/add_on.ts";
import { soldOut } from "@/lib/extras/add_on_stock.ts";
import { appealFor } from "@/lib/extras/donation_appeal.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { typedAmount } from "@/web/admin/counter.ts";

type Typed = Record<string, string>;

export async function onOffer(platform: Platform, items: BasketItem[], mayDonate = true): Promise<OnOffer> {
  return {
    offers: await listAddOnOffers(platform, byNight(items).map(({ event }) => event)),
    appeal: mayDonate ? await appealFor(platform, items[0].event.currency) : null,
  };
}

/** All that was typed, for an order. */
export function readExtras(typed: Typed, currency: string): ExtraChoices {
  const addOns = Object.keys(typed).flatMap((name) => {
    const [, eventId, id] = /^addOn-([1-9]\d{0,8})-([1-9]\d{0,8})$/.exec(name) ?? [];
    const count = id ? typedCount(typed, name) : 0;
    return count > 0 ? [{ id: Number(id), eventId: Number(eventId), count }] : [];
  });
  return { addOns, donation: typedDonation(typed, currency) };
}

/** As much of what was typed as can be had, for a page's total, and what is wrong with the rest. */
export async function extrasAsTyped(
  typed: Typed,
  { offers, appeal }: OnOffer,
): Promise<{ extras: ExtraChoices; refusal?: Refusal }> {
  const refusals: Refusal[] = [];
  const orNone = async (read: () => number): Promise<number> => {
    const result = await orRefusal(read);
    if (result instanceof Refusal) refusals.push(result);
    return result instanceof Refusal ? 0 : result;
  };
  const addOns: ExtraChoices["addOns"] = [];
  for (const offer of offers) {
    const { addOn: { id, name }, event: { id: eventId }, left } = offer;
    const asked = await orNone(() => typedCount(typed, addOnField(offer)));
    const count = Math.min(asked, left ?? Infinity);
    if (count < asked) refusals.push(soldOut({ lines: [{ addOnId: id, eventId, name }], left: count }));
    addOns.push({ id, eventId, count });
  }
  const donation = appeal ? await orNone(() => typedDonation(typed, appeal.currency)) : 0;
  return { extras: { addOns, donation }, refusal: refusals[0] };
}

function typedCount(typed: Typed, name: string): number {
  const text = typed[name]?.trim() ?? "";
  if (!/^\d{0,6}$/.test(text)) throw invalidField(name, msg("Give a whole number, or 0 for none."));
  return Number(text);
}

/** An amount of the buyer's own comes before a suggested one. */
function typedDonation(typed: Typed, currency: string): number {
  const donation = typedAmount(typed, "donation", currency) ?? Number(typed.suggestedDonation ?? 0);
  return parseInput(extrasSchema, { donation }).donation!;
}
