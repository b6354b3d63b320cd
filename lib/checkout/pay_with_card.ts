// A gift card pays for an order that is already waiting for its money.
import { invalidCard } from "@/lib/gift_cards/card.ts";
import { findCards } from "@/lib/gift_cards/look_up.ts";
import { buysCards } from "@/lib/gift_cards/purchases.ts";
import { onlyLeft, planSpending, takeSpending } from "@/lib/gift_cards/spend.ts";
import { msg } from "@/lib/i18n/message.ts";
import { hasLapsed, isOpenBooking } from "@/lib/orders/booking.ts";
import { notUnpaid } from "@/lib/orders/confirm_order.ts";
import type { Order } from "@/lib/orders/order.ts";
import { type OpenOrder, openOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { payOrder } from "./pay_order.ts";

/** By default as much as the card can of what the id opens. After a refusal the transaction must roll back. */
export async function payWithCard(
  tx: Tx,
  services: PaymentServices,
  open: OpenOrder,
  code: string,
  amount?: number,
): Promise<void> {
  const { id, eventId, currency, testMode } = open.order;
  if (buysCards(open.order)) throw invalidCard(msg("A gift card cannot pay for another gift card."));
  const purchase = { eventId, currency, testMode, due: amount ?? open.part.due };
  const [spending] = planSpending(await findCards(tx, [code]), { giftCards: [code] }, purchase);
  if (!spending) throw notUnpaid();
  if (amount !== undefined && spending.amount < amount) throw onlyLeft(spending.card);
  await payOrder(tx, services, open, spending);
  // Paying may lock places and promo codes, which come before cards.
  await takeSpending(tx, id, spending);
}

/** Whether its buyer may put a card towards it from its page. */
export function takesCardOnline(order: Order): boolean {
  return order.whole && isOpenBooking(order) && !hasLapsed(order);
}

/** A repeat with the same key takes nothing more. */
export function payBookingWithCard(
  services: PaymentServices,
  id: string,
  code: string,
  key: string | undefined,
): Promise<void> {
  return services.db.transaction({}, async (tx) => {
    await idempotently(tx, { scope: `gift card payment/${id}`, key, request: { code } }, async () => {
      const open = await openOrder(tx, id);
      if (!takesCardOnline(open.part)) throw notUnpaid();
      await payWithCard(tx, services, open, code);
    });
  });
}
