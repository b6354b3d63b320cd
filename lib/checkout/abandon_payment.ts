import { cancelOrder, undoCheckout } from "@/lib/orders/cancel_order.ts";
import { getOrder, lockOrder, type Order } from "@/lib/orders/order.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { findPayment } from "@/lib/payments/payment.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import { receivePayment } from "./receive_payment.ts";
import { closeSession } from "./reconcile.ts";

/**
 * The buyer gives up a pending order, and has its hold again for the time that was left. If it turns out
 * that they have paid, the order is confirmed instead.
 */
export async function abandonPayment(services: PaymentServices, orderId: string): Promise<Order> {
  const { db } = services;
  const order = await getOrder(db, orderId);
  if (order.status !== "pending") return order;
  const sessionId = (await findPayment(db.sql, orderId))?.sessionId;
  if (sessionId) {
    // Without an answer we cancel all the same. Reconciliation closes the page, or sends back what it took.
    const news = await closeSession(providerNamed(services, order.provider), sessionId).catch(() => null);
    if (news && news.state !== "ended") await receivePayment(services, order.provider, news);
  }

  const payment = await findPayment(db.sql, orderId);
  if (payment?.state === "processing") {
    throw new Refusal("conflict", "payment_processing", "Your bank is already making this payment.");
  }
  await db.transaction({ idempotent: true }, async (tx) => {
    if (!payment?.hook) return await undoCheckout(tx, services, order, "buyer");
    // The hold of an exchange is no use without its credit, so these seats go back on sale.
    const locked = await lockOrder(tx, orderId);
    if (locked.status === "pending") await cancelOrder(tx, services, locked, "buyer");
  });
  return await getOrder(db, orderId);
}
