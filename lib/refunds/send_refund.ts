import { record } from "@/lib/ledger/ledger.ts";
import { lockOrder } from "@/lib/orders/order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { type PaymentServices, providerNamed, REFUNDS } from "@/lib/payments/payments.ts";
import { type Provider, Rejected, type ReversalNews } from "@/lib/payments/provider.ts";
import { REFUND_FAILED_FLAG } from "./refund.ts";
import type { Refund } from "./return_money.ts";

const LOOK_AGAIN_MS = 6 * 3_600_000;
const WATCH_MS = 45 * 86_400_000;

/** The job that takes an accepted refund to its provider, and watches it while the bank is slow. */
export async function sendRefund(services: PaymentServices, refundId: string): Promise<void> {
  const { db, jobs } = services;
  const [refund] = await db.sql<(Refund & { tries: number; currency: string })[]>`
    update refunds set tries = tries + 1 where id = ${refundId} and status in ('queued', 'sent')
    returning *, (select currency from orders where id = order_id)`;
  if (!refund) return;
  const provider = providerNamed(services, refund.provider);
  // An earlier try may have got through, and so long ago that its idempotency key is forgotten.
  let news = refund.tries > 1 || refund.providerRef ? await findRefund(provider, refund) : undefined;
  if (!news && refund.providerRef) throw new Error("The provider does not list a refund that it accepted.");
  try {
    news ??= await provider.refund(refund);
  } catch (error) {
    if (!(error instanceof Rejected)) throw error;
    news = await findRefund(provider, refund);
    if (!news) return await rejectRefund(services, refund, error.message);
  }
  await settleRefund(services, { ...news, refundId });
  if (news.state !== "pending" || Date.now() - refund.createdAt.getTime() > WATCH_MS) return;
  const later = new Date(Date.now() + LOOK_AGAIN_MS);
  await db.transaction({}, (tx) => jobs.enqueue(tx, REFUNDS, [{ refundId }], later));
}

async function findRefund(provider: Provider, { id, paymentRef }: Refund): Promise<ReversalNews | undefined> {
  return (await provider.listRefunds(paymentRef)).find((news) => news.refundId === id);
}

/** Records how a refund of ours has fared. False if the news is not about one that our books are counting on. */
export async function settleRefund(services: PaymentServices, news: ReversalNews): Promise<boolean> {
  if (!news.refundId || !isUuid(news.refundId)) return false;
  return await services.db.transaction({ idempotent: true }, async (tx) => {
    const refund = await lockRefund(tx, news.refundId!);
    if (refund?.status !== "queued" && refund?.providerRef !== news.id) return false;
    if (refund.status === "failed") return true;
    const status = news.state === "done" || refund.status === "done" ? "done" : "sent";
    await tx`update refunds set provider_ref = ${news.id}, status = ${status} where id = ${refund.id}`;
    if (news.state === "undone") await failRefund(tx, services, refund, news.failure ?? "");
    return true;
  });
}

function rejectRefund(services: PaymentServices, { id }: Refund, failure: string): Promise<void> {
  return services.db.transaction({ idempotent: true }, async (tx) => {
    const refund = await lockRefund(tx, id);
    if (refund?.status === "queued") await failRefund(tx, services, refund, failure);
  });
}

/** A refund's status changes only under the lock of its order. */
async function lockRefund(tx: Tx, id: string): Promise<Refund | undefined> {
  const [found] = await tx<{ orderId: string }[]>`select order_id from refunds where id = ${id}`;
  if (!found) return undefined;
  await lockOrder(tx, found.orderId);
  return (await tx<Refund[]>`select * from refunds where id = ${id}`)[0];
}

/** The money is ours again but the tickets stay void, so the order owes it to the buyer. */
async function failRefund(tx: Tx, { jobs }: PaymentServices, refund: Refund, failure: string): Promise<void> {
  const { id, eventId, orderId, amount } = refund;
  await tx`update refunds set status = 'failed', failure = ${failure} where id = ${id}`;
  await record(tx, [{ ...refund, kind: "refund_failed" }]);
  await tx`
    update orders set refunded = refunded - ${amount}, owed = owed + ${amount}, version = version + 1,
      flag = case when owed + ${amount} > 0 then ${REFUND_FAILED_FLAG} else flag end
    where id = ${orderId}`;
  await jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "order.refund_failed", eventId, orderId, data: { amount } }]);
}
