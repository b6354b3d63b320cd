import { cancelOrder, postponeOrder, undoCheckout } from "@/lib/orders/cancel_order.ts";
import { type Funds, record } from "@/lib/ledger/ledger.ts";
import { lockOrder, readOrder } from "@/lib/orders/order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { eventEnd, lockWithEvent, type Payment, paymentEntry, payOrder } from "@/lib/payments/payment.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { PaymentNews } from "@/lib/payments/provider.ts";
import { returnFunds } from "@/lib/refunds/return_money.ts";

/** The longest that a bank debit takes to succeed or fail. */
const PROCESSING_MS = 14 * 86_400_000;

/**
 * Acts on what a provider says of a payment, whether a webhook, the buyer's return or reconciliation
 * brought it. News may repeat, race and come in any order: money is recorded once, and nothing undoes it.
 */
export async function receivePayment(
  services: PaymentServices,
  provider: string,
  news: PaymentNews,
): Promise<void> {
  if (news.state === "open") return;
  const paymentId = isUuid(news.paymentId ?? "") ? news.paymentId : null;
  const [payment] = await services.db.sql<Payment[]>`
    select * from payments where id = ${paymentId} or session_id = ${news.sessionId}`;
  // The account may serve other shops too.
  if (!payment) return;
  if (news.state === "paid") return await takeMoney(services, provider, payment, news);
  if (payment.sessionId !== news.sessionId) return;
  await services.db.transaction(
    { idempotent: true },
    (tx) => (news.state === "processing" ? keepWaiting : giveUp)(tx, services, payment),
  );
}

async function takeMoney(
  services: PaymentServices,
  provider: string,
  payment: Payment,
  { paymentRef, amount, currency }: PaymentNews,
): Promise<void> {
  const funds = { provider, paymentRef, amount };
  const result = await orRefusal(() =>
    services.db.transaction({ idempotent: true }, async (tx) => {
      const { event, order } = await lockWithEvent(tx, payment.orderId);
      if (!await isNew(tx, payment, funds)) return;
      if (amount !== payment.amount || currency !== order.currency) {
        throw new Refusal(
          "conflict",
          "wrong_amount",
          "A payment of the wrong amount came, and was sent back.",
        );
      }
      if (eventEnd(event) < new Date()) throw new Refusal("gone", "event_over", "The event is over.");
      await payOrder(tx, services, order, funds);
    })
  );
  if (!(result instanceof Refusal)) return;
  if (result.kind === "busy") throw result;
  await services.db.transaction({ idempotent: true }, (tx) => sendBack(tx, services, payment, funds, result));
}

/** Money that buys nothing: its seats have gone, say, or the order was paid some other way. */
async function sendBack(
  tx: Tx,
  services: PaymentServices,
  payment: Payment,
  funds: Funds,
  why: Refusal,
): Promise<void> {
  const order = await lockOrder(tx, payment.orderId);
  if (!await isNew(tx, payment, funds)) return;
  if (order.status === "pending") await cancelOrder(tx, services, order, "payment_failed");
  await record(tx, [paymentEntry(order, funds)]);
  await returnFunds(tx, services, order, [funds], "late_payment");
  await tx`
    update orders set status = case when status = 'cancelled' then 'refunded' else status end,
      flag = coalesce(${why.code === "wrong_amount" ? why.message : null}, flag)
    where id = ${order.id}`;
}

/** Marks the payment as paid, and says whether the ledger of its locked order has yet to hear of this money. */
async function isNew(tx: Tx, payment: Payment, { paymentRef }: Funds): Promise<boolean> {
  await tx`update payments set state = 'paid', check_at = null where id = ${payment.id}`;
  const known = await tx`
    select from ledger where order_id = ${payment.orderId} and kind = 'payment' and payment_ref = ${paymentRef}`;
  return known.length === 0;
}

/** The buyer has done their part, so the seats wait for the bank, though not beyond the start. */
async function keepWaiting(tx: Tx, services: PaymentServices, payment: Payment): Promise<void> {
  const { event, order } = await lockWithEvent(tx, payment.orderId);
  const { count } =
    await tx`update payments set state = 'processing' where id = ${payment.id} and state = 'open'`;
  const payBy = new Date(Math.min(Date.now() + PROCESSING_MS, event.startsAt.getTime()));
  if (count > 0 && order.status === "pending" && payBy > order.payBy!) {
    await postponeOrder(tx, services, order, payBy);
  }
}

async function giveUp(tx: Tx, services: PaymentServices, payment: Payment): Promise<void> {
  const order = await readOrder(tx, payment.orderId);
  const overdue = order.payBy !== null && order.payBy <= new Date();
  await undoCheckout(tx, services, order, overdue ? "expired" : "payment_failed");
  await tx`update payments set state = 'ended', check_at = null where id = ${payment.id} and state <> 'paid'`;
}
