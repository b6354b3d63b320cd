import { eventEnd } from "@/lib/events/event.ts";
import { receiveAll } from "@/lib/ledger/payment.ts";
import { confirmOrders, keepSeatsOf } from "@/lib/orders/confirm_order.ts";
import { wantedEvents } from "@/lib/orders/order.ts";
import { lockOrders, shareEvents } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { PaymentNews } from "@/lib/payments/provider.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { asRefusal } from "@/lib/platform/database_errors.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

interface Paid {
  method: string;
  news: PaymentNews;
}

const batchers = new WeakMap<PaymentServices["payments"], Batcher<Paid, boolean>>();

/**
 * Confirms the usual card order, which is pending and gets exactly what it lacks, in one transaction with
 * those that are paid at the same moment. False for any other, which is left as it was for `payOrder`.
 */
export async function payTogether(
  services: PaymentServices,
  method: string,
  news: PaymentNews,
): Promise<boolean> {
  if (!isUuid(news.paymentId ?? "")) return false;
  if (!batchers.has(services.payments)) {
    batchers.set(
      services.payments,
      new Batcher((batch) => run(services, batch)),
    );
  }
  const result = await batchers.get(services.payments)!.submit({ method, news });
  if (result instanceof Refusal) throw result;
  return result;
}

function run(services: PaymentServices, batch: Paid[]): Promise<boolean[]> {
  services.metrics.batchSize.observe({ kind: "payments" }, batch.length);
  services.jobs.noteSale(batch.length);
  return services.db.transaction({ idempotent: true, byIndex: true }, (tx) => payAll(tx, services, batch))
    .catch((error) => {
      if (asRefusal(error)?.kind === "busy") throw error;
      // One order's fault must not keep its neighbours from their tickets.
      services.log.error("payments could not be confirmed together", { error });
      return batch.map(() => false);
    });
}

async function payAll(tx: Tx, services: PaymentServices, batch: Paid[]): Promise<boolean[]> {
  // Not a join, which a plan made on empty tables would answer by reading every part.
  const parts = await tx<{ id: string; orderId: string; amount: number; eventId: number }[]>`
    select r.id, r.order_id, r.amount, unnest(array(select event_id from order_parts where order_id = r.order_id)) as event_id
    from payment_requests r
    where r.id = any(${batch.map(({ news }) => news.paymentId)}::uuid[]) and r.state <> 'paid'
      and not exists (select from exchanges where order_id = r.order_id)`;
  const events = await shareEvents(tx, parts.map(({ eventId }) => eventId));
  const orders = new Map(
    (await lockOrders(tx, [...new Set(parts.map(({ orderId }) => orderId))])).map((
      order,
    ) => [order.id, order]),
  );
  const isOn = (id: number): boolean =>
    events.get(id)!.status !== "cancelled" && eventEnd(events.get(id)!) > new Date();

  const usual = batch.flatMap((paid) => {
    const { paymentId, amount, currency, paymentRef: providerRef } = paid.news;
    const request = parts.find(({ id }) => id === paymentId);
    const order = orders.get(request?.orderId ?? "");
    if (order?.status !== "pending" || order.currency !== currency || !wantedEvents(order).every(isOn)) {
      return [];
    }
    if (amount !== order.due || amount !== request!.amount) return [];
    // News that comes twice at once is taken once here, and found to be old afterwards.
    orders.delete(order.id);
    return [{ paid, order, money: { method: paid.method, providerRef, amount } }];
  });
  const kept = await keepSeatsOf(tx, services, usual.map(({ order }) => order));
  const seated = usual.filter((_, index) => kept[index]);
  await Promise.all([
    tx`
      update payment_requests set state = 'paid', check_at = null, turn = null
      where id = any(${seated.map(({ paid }) => paid.news.paymentId)}::uuid[])`.execute(),
    receiveAll(tx, seated.map(({ order, money }) => ({ account: order, money }))),
    confirmOrders(tx, services, seated.map(({ order, money }) => ({ order, method: money.method }))),
  ]);
  return batch.map((paid) => seated.some((each) => each.paid === paid));
}
