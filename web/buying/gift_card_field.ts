// The field for gift cards' codes, on every form that takes money for seats.
import type { CardField } from "@/components/gift_cards/GiftCardField.tsx";
import type { Event } from "@/lib/events/event.ts";
import { codesSchema, typedCodes } from "@/lib/gift_cards/codes.ts";
import { screenCodes } from "@/lib/gift_cards/look_up.ts";
import { getCardSales } from "@/lib/gift_cards/sales.ts";
import { type CardChoices, previewSpending } from "@/lib/gift_cards/spend.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Ctx } from "@/web/http/define.ts";

type Typed = Record<string, string>;

const screened = new WeakMap<Request, Promise<unknown>>();

/** Counts a request's wrong codes against its sender, once. Staff have signed in, and have a limit of their own. */
export async function screenGiftCards({ req, state }: Ctx, { giftCards }: CardChoices): Promise<void> {
  if (!giftCards?.length || state.staff) return;
  if (!screened.has(req)) screened.set(req, screenCodes(state.services.db, state.client, giftCards));
  await screened.get(req);
}

/** As a checkout's schema takes them. */
export function readCardChoices(typed: Typed): CardChoices {
  const giftCards = typedCodes(typed.giftCards);
  const seen = giftCards.length > 0 && typed.expectedDue;
  return { giftCards, expectedDue: seen ? Number(seen) : undefined };
}

/** Undefined where the field has no place: there is no card anywhere, or nothing to pay. */
export async function cardField(
  ctx: Ctx,
  typed: Typed,
  { id: eventId, currency, testMode }: Pick<Event, "id" | "currency" | "testMode">,
  due: number,
): Promise<CardField | undefined> {
  const purchase = { eventId, currency, testMode, due };
  const { services } = ctx.state;
  if (purchase.due <= 0 || !(await getCardSales(services)).inUse) return undefined;
  const preview = await orRefusal(async () => {
    const giftCards = parseInput(codesSchema, typedCodes(typed.giftCards));
    await screenGiftCards(ctx, { giftCards });
    return await previewSpending(services.db.sql, giftCards, purchase);
  });
  const field = { typed: typed.giftCards, currency: purchase.currency };
  return preview instanceof Refusal
    ? { ...field, paid: 0, left: 0, due: purchase.due, error: preview.text }
    : { ...field, ...preview, due: purchase.due - preview.paid };
}
