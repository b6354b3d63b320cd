import { findTrade } from "@/lib/exchanges/settle_exchange.ts";
import { msg } from "@/lib/i18n/message.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import type { Order } from "@/lib/orders/order.ts";
import { getOrder, lockOrder, requireWhole } from "@/lib/orders/read_order.ts";
import { findRequest } from "@/lib/payments/payment_request.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { cancelOrder } from "@/lib/refunds/cancel_order.ts";
import { receivePayment } from "./receive_payment.ts";
import { closeSession } from "./reconcile.ts";
import { undoCheckout } from "./undo_checkout.ts";

/**
 * The buyer gives up a pending order, and has its holds again for the time that was left. If it turns out
 * that they have paid, the order is confirmed instead.
 */
export async function abandonPayment(services: PaymentServices, id: string): Promise<Order> {
  const { db } = services;
  const order = await getOrder(db, id);
  if (order.status !== "pending") return order;
  requireWhole(order);
  if (isBooking(order)) {
    const text = msg("The box office made this booking. Please contact them to change or cancel it.");
    throw new Refusal("conflict", "change_not_allowed", text);
  }

  const sessionId = (await findRequest(db.sql, id))?.sessionId;
  if (sessionId) {
    // Without an answer we cancel all the same. Reconciliation closes the page, or sends back what it took.
    const news = await closeSession(providerNamed(services, order.method), sessionId, {
      signal: AbortSignal.timeout(services.config.OUTSIDE_TIMEOUT_MS),
    }).catch(() => null);
    if (news && news.state !== "ended") await receivePayment(services, order.method, news);
  }
  if ((await findRequest(db.sql, id))?.state === "processing") throw paymentProcessing();
  await db.transaction({ idempotent: true }, async (tx) => {
    if (!await findTrade(tx, id)) return await undoCheckout(tx, services, order, "buyer");
    // The hold of an exchange is no use without its credit, so these seats go back on sale.
    const locked = await lockOrder(tx, id);
    if (locked.status === "pending") await cancelOrder(tx, services, locked, "buyer");
  });
  return await getOrder(db, id);
}

function paymentProcessing(): Refusal {
  return new Refusal("conflict", "payment_processing", msg("Your bank is already making this payment."));
}
