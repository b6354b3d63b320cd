import { z } from "zod";
import { EVENTS_CACHE, lockEvent } from "@/lib/events/find_event.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { toHandBackOf } from "@/lib/ledger/balances.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import { recordMailing } from "@/lib/mailings/record.ts";
import { eventCancelledMails } from "@/lib/orders/holder_mail.ts";
import { ofEvents, validTickets } from "@/lib/orders/order.ts";
import { openOrder } from "@/lib/orders/read_order.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import { textSchema } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { cancelOrder } from "./cancel_order.ts";
import { type CancellationJob, CANCELLATIONS } from "./jobs.ts";
import { closeEmptyParts, refundTickets } from "./return_money.ts";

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
  /** The part of `refunded` that is queued, or waits to be handed back. */
  notYetMade: number;
}

const ORDERS_A_JOB = 25;

/**
 * Cancels an event for good, and queues the refund of its part of every order. The event's lock waits for the sales
 * and payments in flight, and later ones are refused, so no order is missed. A repeat does nothing.
 */
export function cancelEvent(
  { db, cache, jobs }: PaymentServices,
  actor: Actor,
  eventId: number,
  message: string,
): Promise<void> {
  return db.transaction({ actor, idempotent: true, statementTimeoutMs: 60_000 }, async (tx) => {
    const event = await lockEvent(tx, eventId);
    if (event.status === "cancelled") return;
    await recordMailing(tx, { kind: "cancellation", events: [event], body: message });
    await dropFromEndedOrders(tx, eventId);
    await tx`update events set status = 'cancelled', version = version + 1 where id = ${eventId}`;
    await cache.drop(tx, EVENTS_CACHE);
    const batches = await tx<{ orderIds: string[] }[]>`
      with open as (
        select order_id as id, (row_number() over (order by number) - 1) / ${ORDERS_A_JOB}::int as batch from order_parts
        where event_id = ${eventId} and status in ('pending', 'paid')
      ), untold as (
        insert into untold_cancellations (event_id, order_id) select ${eventId}, id from open
      )
      select array_agg(id::text) as order_ids from open group by batch`;
    await jobs.enqueue(
      tx,
      CANCELLATIONS,
      batches.map(({ orderIds }) => ({ eventId, orderIds, actor: actor.label, message })),
    );
    await jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "event.cancelled", eventId, data: { message } }]);
  });
}

/** The job. Each order has a transaction of its own, so a second run does only what the first left undone. */
export async function cancelOrders(
  services: PaymentServices,
  job: CancellationJob,
): Promise<void> {
  const errors: unknown[] = [];
  for (const orderId of job.orderIds) {
    await services.db.transaction(
      { actor: { label: job.actor }, idempotent: true },
      (tx) => closePart(tx, services, orderId, job),
    ).catch((error) => errors.push(error));
  }
  // A test order may have been deleted meanwhile.
  const fault = errors.find((error) => !(error instanceof Refusal && error.kind === "missing"));
  if (fault) throw fault;
}

async function closePart(
  tx: Tx,
  services: PaymentServices,
  orderId: string,
  { eventId: named, message }: CancellationJob,
): Promise<void> {
  const { order, events } = await openOrder(tx, orderId);
  const eventId = named ?? order.eventId;
  const status = ofEvents(order.parts, [eventId])[0]?.status;
  const tickets = ofEvents(validTickets(order), [eventId]);
  const untold =
    await tx`delete from untold_cancellations where event_id = ${eventId} and order_id = ${order.id}`;
  const tell = async (amount: number): Promise<void> => {
    const toGiftCard = order.entries.some(({ method }) => method === GIFT_CARD)
      ? await refundedForCancellation(tx, order.id, eventId, GIFT_CARD)
      : 0;
    const data = {
      ...toGiftCard > 0 && { toGiftCard },
      amount,
      byHand: toHandBackOf({ entries: ofEvents(order.entries, [eventId]) }) > 0,
      message,
    };
    await services.jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "event.cancelled", eventId, orderId, data }]);
  };
  if (status !== "pending" && status !== "paid") {
    // A payment or a deadline came before this job, and ended the part without a word of the cancellation.
    if (untold.count === 0 || (status !== "dropped" && order.paidAt)) return;
    await dropFromEndedOrders(tx, eventId, order.id);
    return await tell(await refundedForCancellation(tx, order.id, eventId));
  }
  // This buyer has moved to another date, and must not be told that their tickets are void.
  if (status === "paid" && tickets.length === 0) return await closeEmptyParts(tx, order, [eventId]);
  const amount = status === "pending"
    ? await cancelOrder(tx, services, order, "event_cancelled", [eventId])
    : await refundTickets(tx, services, order, tickets, "event_cancelled");
  await tell(amount);
  await services.jobs.enqueue(
    tx,
    MAIL_JOBS,
    eventCancelledMails(order, events.get(eventId)!, tickets, message),
  );
}

/** An order that ended unpaid can still be paid for its other nights. Lock the event, or the one order. */
async function dropFromEndedOrders(tx: Tx, eventId: number, orderId?: string): Promise<void> {
  await tx`
    update order_parts p set status = 'dropped' from orders o
    where p.event_id = ${eventId} and p.status = 'cancelled' and ${
    orderId ? tx`p.order_id = ${orderId}` : tx`true`
  }
      and o.id = p.order_id and o.status = 'cancelled' and o.paid_at is null
      and exists (
        select from order_parts
        where order_id = o.id and event_id not in (${eventId}, ${NO_EVENT}) and status = 'cancelled')`;
}

/** Such a refund has no mail of its own. */
async function refundedForCancellation(
  tx: Tx,
  orderId: string,
  eventId: number,
  method?: string,
): Promise<number> {
  const [{ amount }] = await tx<{ amount: number }[]>`
    select coalesce(sum(amount), 0) as amount from refunds
    where order_id = ${orderId} and event_id = ${eventId} and reason = 'event_cancelled'
      and method = coalesce(${method ?? null}::text, method)`;
  return amount;
}

/** Before the event is cancelled, `ordersLeft` says how many orders that would touch. */
export async function cancellationProgress(sql: Reader, eventId: number): Promise<CancellationProgress> {
  const [progress] = await sql<CancellationProgress[]>`
    select * from (
      select count(*) as orders, count(*) filter (where status in ('pending', 'paid')) as orders_left,
        (select count(distinct order_id) from debts where event_id = ${eventId} and owed > 0) as orders_owed
      from order_parts where event_id = ${eventId}
    ) as orders, (
      select count(*) filter (where status = 'queued') as refunds_queued,
        count(*) filter (where status = 'to_hand_back') as refunds_to_hand_back,
        coalesce(sum(amount) filter (where reason = 'event_cancelled' and status <> 'failed'), 0) as refunded,
        coalesce(sum(amount) filter (where reason = 'event_cancelled' and status in ('queued', 'to_hand_back')), 0)
          as not_yet_made
      from refunds where event_id = ${eventId}
    ) as refunds`;
  return progress;
}
