import type { Event } from "@/lib/events/event.ts";
import { payTogether } from "./pay_together.ts";
import { msg } from "@/lib/i18n/message.ts";
import { findPayment, type Money, receive } from "@/lib/ledger/payment.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import { postponeOrder } from "@/lib/orders/confirm_order.ts";
import { raiseFlag } from "@/lib/orders/flags.ts";
import { lockOrder, openOrder, readOrder } from "@/lib/orders/read_order.ts";
import type { PaymentRequest } from "@/lib/payments/payment_request.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { PaymentNews } from "@/lib/payments/provider.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { cancelOrder } from "@/lib/refunds/cancel_order.ts";
import { returnFunds } from "@/lib/refunds/return_money.ts";
import { laterDeadline } from "./deadline.ts";
import { payOrder } from "./pay_order.ts";
import { undoCheckout } from "./undo_checkout.ts";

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
  if (news.state === "paid" && await payTogether(services, provider, news)) return;
  const id = isUuid(news.paymentId ?? "") ? news.paymentId : null;
  const [request] = await services.db.sql<PaymentRequest[]>`
    select * from payment_requests where id = ${id} or session_id = ${news.sessionId}`;
  // The account may serve other shops too.
  if (!request) return;
  if (news.state === "paid") return await takeMoney(services, provider, request, news);
  if (request.sessionId !== news.sessionId) return;
  await services.db.transaction(
    { idempotent: true },
    (tx) =>
      news.state === "ended" ? giveUp(tx, services, request) : keepWaiting(tx, services, request, news.state),
  );
}

async function takeMoney(
  services: PaymentServices,
  method: string,
  request: PaymentRequest,
  { paymentRef, amount, currency }: PaymentNews,
): Promise<void> {
  const money = { method, providerRef: paymentRef, amount };
  const result = await orRefusal(() =>
    services.db.transaction({ idempotent: true }, async (tx) => {
      const open = await openOrder(tx, request.orderId);
      if (!await isNew(tx, request, money)) return;
      if (amount !== request.amount || currency !== open.order.currency) {
        throw new Refusal(
          "conflict",
          "wrong_amount",
          msg("A payment of the wrong amount came, and was sent back."),
        );
      }
      await payOrder(tx, services, open, money);
    })
  );
  if (!(result instanceof Refusal)) return;
  if (result.kind === "busy") throw result;
  await services.db.transaction({ idempotent: true }, (tx) => sendBack(tx, services, request, money, result));
}

/** Money that buys nothing: its seats have gone, say, or the order was paid some other way. */
async function sendBack(
  tx: Tx,
  services: PaymentServices,
  request: PaymentRequest,
  money: Money,
  why: Refusal,
): Promise<void> {
  const order = await lockOrder(tx, request.orderId);
  if (!await isNew(tx, request, money)) return;
  if (order.status === "pending" && !isBooking(order)) {
    await cancelOrder(tx, services, order, "payment_failed");
  }
  await returnFunds(tx, services, order, await receive(tx, order, money, []), {
    reason: "late_payment",
    outOf: "owed",
  });
  if (why.code === "wrong_amount") await raiseFlag(tx, order, order.eventIds, "wrong_amount");
  // A booking outlasts any attempt to pay it: one that has ended can still be paid at the counter.
  if (isBooking(order)) return;
  await tx`update orders set status = 'refunded' where id = ${order.id} and status = 'cancelled'`;
  await tx`update order_parts set status = 'refunded' where order_id = ${order.id} and status = 'cancelled'`;
}

/** Marks the request of a locked order as paid, and says whether the ledger has yet to hear of this money. */
async function isNew(tx: Tx, request: PaymentRequest, { method, providerRef }: Money): Promise<boolean> {
  await tx`update payment_requests set state = 'paid', check_at = null where id = ${request.id}`;
  return !await findPayment(tx, method, providerRef!);
}

/**
 * Once the buyer has done their part, the seats wait for the bank. A voucher is only a promise to pay, so they
 * wait for as long as each event allows paying later. Neither goes beyond the first start.
 */
async function keepWaiting(
  tx: Tx,
  services: PaymentServices,
  request: PaymentRequest,
  news: PaymentNews["state"],
): Promise<void> {
  const open = await openOrder(tx, request.orderId);
  const state = news === "voucher" ? news : "processing";
  // Until a look has told, it counts as on its way: seats that are kept too long can still be let go.
  const from = news === "submitted" ? ["open"] : ["open", "processing", "voucher"];
  const { count } = await tx`
    update payment_requests set state = ${state} where id = ${request.id} and state = any(${from}::text[]) and state <> ${state}`;
  if (count === 0 || open.order.status !== "pending") return;
  // Staff have said how long a booking waits. Only money on its way keeps one from being released.
  if (isBooking(open.order) && (open.order.keep || state === "voucher")) return;
  const waitMs = ({ allowOffline, offlineHours }: Event): number =>
    state === "processing" ? PROCESSING_MS : allowOffline ? offlineHours * 3_600_000 : 0;
  const atLeast = state === "voucher"
    ? new Date(Math.min(+open.order.payBy!, Date.now() + request.paySeconds * 1000))
    : undefined;
  const payBy = await laterDeadline(
    tx,
    open,
    (event) => Math.min(Date.now() + waitMs(event), +event.startsAt),
    atLeast,
  );
  if (+payBy !== +open.order.payBy!) await postponeOrder(tx, services, open.order, payBy);
  await tx`update payment_requests set check_at = least(check_at, ${payBy}) where id = ${request.id} and check_at is not null`;
}

async function giveUp(tx: Tx, services: PaymentServices, request: PaymentRequest): Promise<void> {
  const order = await readOrder(tx, request.orderId);
  const overdue = order.payBy !== null && order.payBy <= new Date();
  await undoCheckout(tx, services, order, overdue ? "expired" : "payment_failed");
  await tx`update payment_requests set state = 'ended', check_at = null where id = ${request.id} and state <> 'paid'`;
}
