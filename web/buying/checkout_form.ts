import { askAboutSlip } from "./address_slip.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { readExtras } from "./extra_choices.ts";
import { readCardChoices, screenGiftCards } from "./gift_card_field.ts";
import { pathAfterOrdering } from "./payment_page.ts";
import { loadBasket } from "@/lib/checkout/basket.ts";
import { checkOut, checkoutSchema, holdIdsSchema } from "@/lib/checkout/checkout.ts";
import { type Hold, isLive } from "@/lib/inventory/hold.ts";
import { extendHold, releaseHold } from "@/lib/inventory/hold_changes.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Ctx } from "@/web/http/define.ts";
import { updateBasket } from "./basket_cookies.ts";
import { readConcessions } from "./price_choices.ts";

/** Orders exactly the holds that were on the page, whatever has joined the basket since. */
export async function pay(
  ctx: Ctx,
  holdIds: string[],
  holds: Hold[],
  typed: Record<string, string>,
): Promise<Response> {
  const { services, t } = ctx.state;
  const currency = holds.length > 0 ? (await getEventById(services, holds[0].eventId)).currency : undefined;
  const input = parseInput(checkoutSchema, {
    ...typed,
    ...currency ? readExtras(typed, currency) : { addOns: undefined, donation: undefined },
    marketing: !!typed.marketing,
    marketingWording: undefined,
    ...readCardChoices(typed),
    concessions: readConcessions(typed, holds),
    expectedTotal: typed.expectedTotal ? Number(typed.expectedTotal) : undefined,
  });
  if (holds.every((hold) => isLive(hold))) askAboutSlip(typed);
  await screenGiftCards(ctx, input);
  const { order } = await checkOut(services, parseInput(holdIdsSchema, holdIds), input, t.language);
  const next = ctx.redirect(pathAfterOrdering(ctx, order), 303);
  return updateBasket(ctx, next, holds.map((hold) => ({ ...hold, orderId: order.id })));
}

/** One that has ended or been extended meanwhile does not keep the others from their time. */
export async function extendEach({ state: { services } }: Ctx, holds: Hold[]): Promise<void> {
  for (
    const { event, hold } of await loadBasket(
      services,
      holds.filter((hold) => isLive(hold) && !hold.extended),
    )
  ) {
    const result = await orRefusal(() => extendHold(services, event, hold.id));
    if (result instanceof Refusal && result.kind === "busy") throw result;
  }
}

export async function releaseEach({ state: { services } }: Ctx, holds: Hold[]): Promise<void> {
  for (const hold of holds) if (isLive(hold)) await releaseHold(services, hold.id);
}
