import { z } from "zod";
import { EVENTS_CACHE, lockEvent } from "@/lib/events/find_event.ts";
import { cancelOrder } from "@/lib/orders/cancel_order.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import { textSchema } from "@/lib/platform/input.ts";
import { LETTERS } from "@/lib/outbox/outbox.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { eventCancelledLetters } from "@/lib/payments/holder_letters.ts";
import { lockWithEvent } from "@/lib/payments/payment.ts";
import { CANCELLATIONS, type PaymentServices } from "@/lib/payments/payments.ts";
import { listRefunds, refundTickets, validTickets } from "./return_money.ts";

export const cancellationSchema = z.object({
  message: textSchema(2000).default("").describe("Added to the mail that every buyer gets"),
});

export interface CancellationProgress {
  orders: number;
  /** Orders that are still paid or pending. */
  ordersLeft: number;
  /** Refunds that the provider has yet to accept. */
  refundsQueued: number;
  refundsToHandBack: number;
  /** Orders whose refund failed, and has not been made good. */
  ordersOwed: number;
  refunded: number;
}

const ORDERS_A_JOB = 25;

/**
 * Cancels an event for good, and queues the refund of every order. The event's lock waits for the sales
 * and payments in flight, and later ones are refused, so no order is missed. A repeat does nothing.
 */
export function cancelEvent(
  { db, cache, jobs }: PaymentServices,
  actor: Actor,
  eventId: number,
  message: string,
): Promise<void> {
  return db.transaction({ actor, idempotent: true, statementTimeoutMs: 60_000 }, async (tx) => {
    if ((await lockEvent(tx, eventId)).status === "cancelled") return;
    await tx`update events set status = 'cancelled', version = version + 1 where id = ${eventId}`;
    await cache.drop(tx, EVENTS_CACHE);
    const batches = await tx<{ orderIds: string[] }[]>`
      select array_agg(id::text) as order_ids from (
        select id, (row_number() over (order by number) - 1) / ${ORDERS_A_JOB}::int as batch from orders
        where event_id = ${eventId} and status in ('pending', 'paid')
      ) as open group by batch`;
    await jobs.enqueue(
      tx,
      CANCELLATIONS,
      batches.map(({ orderIds }) => ({ orderIds, actor: actor.label, message })),
    );
    await jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "event.cancelled", eventId, data: { message } }]);
  });
}

/** The job. Each order has a transaction of its own, so a second run does only what the first left undone. */
export async function cancelOrders(
  services: PaymentServices,
  { orderIds, actor, message }: NonNullable<typeof CANCELLATIONS.data>,
): Promise<void> {
  const errors: unknown[] = [];
  for (const orderId of orderIds) {
    await services.db.transaction(
      { actor: { label: actor }, idempotent: true },
      (tx) => closeOrder(tx, services, orderId, message),
    ).catch((error) => errors.push(error));
  }
  if (errors.length > 0) throw errors[0];
}

async function closeOrder(
  tx: Tx,
  services: PaymentServices,
  orderId: string,
  message: string,
): Promise<void> {
  const { event, order } = await lockWithEvent(tx, orderId);
  let amount = 0;
  if (order.status === "pending") await cancelOrder(tx, services, order, "event_cancelled");
  else if (order.status === "paid") {
    amount = await refundTickets(tx, services, order, validTickets(order), "event_cancelled");
    // This buyer has moved to another date, and must not be told that their tickets are void.
    if (validTickets(order).length === 0) return;
  } else return;
  const byHand = (await listRefunds(tx, order)).some((refund) => refund.status === "to_hand_back");
  const data = { amount, byHand, message };
  await services.jobs.enqueue(tx, TOPIC_JOBS, [{
    topic: "event.cancelled",
    eventId: event.id,
    orderId,
    data,
  }]);
  const letters = eventCancelledLetters(services.config, event, validTickets(order), message);
  await services.jobs.enqueue(tx, LETTERS, letters);
}

/** Before the event is cancelled, `ordersLeft` says how many orders that would touch. */
export async function cancellationProgress(sql: Reader, eventId: number): Promise<CancellationProgress> {
  const [progress] = await sql<CancellationProgress[]>`
    select * from (
      select count(*) as orders, count(*) filter (where status in ('pending', 'paid')) as orders_left,
        count(*) filter (where owed > 0) as orders_owed
      from orders where event_id = ${eventId}
    ) as orders, (
      select count(*) filter (where status = 'queued') as refunds_queued,
        count(*) filter (where status = 'to_hand_back') as refunds_to_hand_back,
        coalesce(sum(amount) filter (where reason = 'event_cancelled' and status <> 'failed'), 0) as refunded
      from refunds where event_id = ${eventId}
    ) as refunds`;
  return progress;
}
