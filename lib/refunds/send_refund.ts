import { getPayment, type Payment } from "@/lib/ledger/payment.ts";
import { putBack } from "@/lib/ledger/reversal.ts";
import { raiseFlag } from "@/lib/orders/flags.ts";
import type { Order } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { owedOf } from "@/lib/ledger/balances.ts";
import { type PaymentServices, providerNamed } from "@/lib/payments/payments.ts";
import { Rejected, type ReversalNews } from "@/lib/payments/provider.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { REFUNDS } from "./jobs.ts";
import { announce, lockOrdersOf } from "./payment_orders.ts";
import type { Refund } from "./return_money.ts";
import { applyReversal } from "./reversals.ts";

const LOOK_AGAIN_MS = 6 * 3_600_000;
const WATCH_MS = 45 * 86_400_000;
/** Well within the day for which a provider remembers an idempotency key. */
const KEY_IS_SAFE_MS = 3_600_000;

/** The `failure` of a refund that was not sent, because the books had missed an earlier one. */
export const REFUNDED_BEFORE = "already_refunded";

interface Outgoing extends Refund {
  tries: number;
  currency: string;
  /** Its payment is older than the latest restore, so the books may lack some of its refunds. */
  restored: boolean;
}

/** The job that takes an accepted refund to its provider, and watches it while the bank is slow. */
export async function sendRefund(services: PaymentServices, refundId: string): Promise<void> {
  const { db, jobs } = services;
  const [refund] = await db.sql<Outgoing[]>`
    update refunds set tries = tries + 1 where id = ${refundId} and status in ('queued', 'sent')
    returning *, (select currency from orders where id = order_id), exists (
      select from secrets s, payments p
      where s.name = 'restored at' and p.id = payment_id and p.created_at < s.value::timestamptz) as restored`;
  if (!refund) return;
  const payment = await getPayment(db.sql, refund.paymentId);
  const provider = providerNamed(services, payment.method);
  const paymentRef = payment.providerRef!;
  const isOurs = (news: ReversalNews): boolean => news.refundId === refundId;

  const listed = mayHaveGone(refund) ? await provider.listRefunds(paymentRef) : [];
  let news = listed.find(isOurs);
  if (!news && refund.providerRef) throw new Error("The provider does not list a refund that it accepted.");
  if (!news && await stopIfRefundedBefore(services, refund, payment, listed)) return;
  try {
    news ??= await provider.refund({ ...refund, paymentRef });
  } catch (error) {
    if (!(error instanceof Rejected)) throw error;
    news = (await provider.listRefunds(paymentRef)).find(isOurs);
    if (!news) return await rejectRefund(services, refund, error.message);
  }
  await settleRefund(services, { ...news, refundId });
  if (news.state !== "pending" || Date.now() - refund.createdAt.getTime() > WATCH_MS) return;
  const later = new Date(Date.now() + LOOK_AGAIN_MS);
  await db.transaction({}, (tx) => jobs.enqueue(tx, REFUNDS, [{ refundId }], later));
}

/** An earlier try may have got through, even one that a backup knows nothing of. */
function mayHaveGone({ tries, providerRef, restored, createdAt }: Outgoing): boolean {
  return tries > 1 || providerRef !== null || restored || Date.now() - createdAt.getTime() > KEY_IS_SAFE_MS;
}

/**
 * Refunds that Usher made after the backup that it now runs from may be this very one under another id. So
 * they are booked in its place, and whatever is then still owed is left to staff.
 */
async function stopIfRefundedBefore(
  services: PaymentServices,
  { id }: Refund,
  payment: Payment,
  listed: ReversalNews[],
): Promise<boolean> {
  const made = listed.filter(({ refundId, state }) => isUuid(refundId ?? "") && state !== "undone");
  if (made.length === 0) return false;
  return await services.db.transaction({ idempotent: true }, async (tx) => {
    const locked = await lockRefund(tx, id);
    if (locked?.refund.status !== "queued") return true;
    const known = await tx<{ id: string }[]>`
      select id::text from refunds where id = any(${made.map((news) => news.refundId)}::uuid[])
      union all
      select id from reversals where provider = ${payment.method} and id = any(${
      made.map((news) => news.id)
    }::text[])`;
    const missed = made.filter((news) => !known.some(({ id }) => id === news.refundId || id === news.id));
    if (missed.length === 0) return false;
    await failRefund(tx, services, locked, REFUNDED_BEFORE);
    for (const news of missed) await applyReversal(tx, services, payment, news);
    return true;
  });
}

/** Records how a refund of ours has fared. False if the news is not about one that our books are counting on. */
export async function settleRefund(services: PaymentServices, news: ReversalNews): Promise<boolean> {
  if (!news.refundId || !isUuid(news.refundId)) return false;
  return await services.db.transaction({ idempotent: true }, async (tx) => {
    const locked = await lockRefund(tx, news.refundId!);
    if (!locked) return false;
    const { refund } = locked;
    if (refund.status !== "queued" && refund.providerRef !== news.id) return false;
    if (refund.status === "failed") return true;
    const status = news.state === "done" || refund.status === "done" ? "done" : "sent";
    await tx`update refunds set provider_ref = ${news.id}, status = ${status} where id = ${refund.id}`;
    if (news.state === "undone") await failRefund(tx, services, locked, news.failure ?? "");
    return true;
  });
}

function rejectRefund(services: PaymentServices, { id }: Refund, failure: string): Promise<void> {
  return services.db.transaction({ idempotent: true }, async (tx) => {
    const locked = await lockRefund(tx, id);
    if (locked?.refund.status === "queued") await failRefund(tx, services, locked, failure);
  });
}

interface LockedRefund {
  refund: Refund;
  /** All that have had its payment. */
  orders: Order[];
}

/** A refund's status changes only under the lock of its order. */
async function lockRefund(tx: Tx, id: string): Promise<LockedRefund | undefined> {
  const read = async (): Promise<Refund | undefined> =>
    (await tx<Refund[]>`select * from refunds where id = ${id}`)[0];
  const found = await read();
  if (!found) return undefined;
  const orders = await lockOrdersOf(tx, found.paymentId);
  const refund = await read();
  return refund && { refund, orders };
}

/** The money is ours again but the tickets stay void, so it is owed, unless the buyer has had it some other way. */
async function failRefund(
  tx: Tx,
  services: PaymentServices,
  { refund, orders }: LockedRefund,
  failure: string,
): Promise<void> {
  const { id, orderId, eventId, paymentId } = refund;
  await tx`update refunds set status = 'failed', failure = ${failure} where id = ${id}`;
  const movements = await putBack(tx, orders, { paymentId, kind: "refund_failed", source: id });
  const order = orders.find((each) => each.id === orderId)!;
  if (owedOf(partOf(order, [eventId])).owed > 0) await raiseFlag(tx, order, [eventId], "refund_failed");
  await announce(tx, services, orders, movements, { topic: "order.refund_failed" });
}
