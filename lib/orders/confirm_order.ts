import { msg } from "@/lib/i18n/message.ts";
import { passPlaces } from "@/lib/inventory/ownership.ts";
import { duesOf, totalOf } from "@/lib/ledger/balances.ts";
import { orderTopic, TOPIC_JOBS, type TopicData } from "@/lib/outbox/topic_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { ofEvents, type Order, type OrderServices, wantedEvents } from "./order.ts";

export function notUnpaid(): Refusal {
  return new Refusal("conflict", "not_pending", msg("This order is no longer waiting for payment."));
}

export function seatsGone(): Refusal {
  return new Refusal(
    "conflict",
    "seat_taken",
    msg("This order ended, and its seats have gone to somebody else."),
  );
}

/**
 * Gives a locked, unpaid order its seats: for good, or until `payBy`. One that has lapsed takes them again if
 * nobody else has. Otherwise this changes nothing, and returns false.
 */
export function keepSeats(
  tx: Tx,
  { inventory }: OrderServices,
  order: Order,
  payBy?: Date,
): Promise<boolean> {
  const owner = order.id;
  const ownership = payBy
    ? { state: "held", owner, untilMs: payBy.getTime() } as const
    : { state: "sold", owner } as const;
  return passPlaces(tx, inventory, ofEvents(order.tickets, wantedEvents(order)), owner, ownership, {
    retake: true,
  });
}

/** Keeps a locked, pending order and its seats until `payBy`. False if it has already lost a seat. */
export async function postponeOrder(
  tx: Tx,
  services: OrderServices,
  order: Order,
  payBy: Date,
): Promise<boolean> {
  if (!await keepSeats(tx, services, order, payBy)) return false;
  await tx`update orders set pay_by = ${payBy}, version = version + 1 where id = ${order.id}`;
  return true;
}

/** Issues the tickets of a locked order that has kept its seats, and whose lines lack nothing. */
export async function confirmOrder(
  tx: Tx,
  { jobs }: OrderServices,
  order: Order,
  method: string,
  data?: TopicData,
): Promise<void> {
  if (duesOf(order, order.lines).some(({ amount }) => amount !== 0)) {
    throw new Error(`Order ${order.reference} was to be confirmed, but its payments do not match its lines.`);
  }
  const { id } = order;
  const eventIds = wantedEvents(order);
  const free = eventIds.filter((eventId) => totalOf(ofEvents(order.lines, [eventId])) === 0);
  await Promise.all([
    tx`
      update tickets set status = 'valid', void_reason = null
      where order_id = ${id} and event_id = any(${eventIds}::int[])`.execute(),
    tx`
      update order_parts set status = 'paid', unpaid_client = case when event_id = any(${free}::int[]) then unpaid_client end
      where order_id = ${id} and event_id = any(${eventIds}::int[])`.execute(),
    tx`
      update orders set status = 'paid', method = ${method}, paid_at = now(), pay_by = null, payment_url = null,
        version = version + 1
      where id = ${id}`.execute(),
    jobs.enqueue(
      tx,
      TOPIC_JOBS,
      orderTopic("order.paid", id, eventIds.map((eventId) => ({ eventId, data }))),
    ),
  ]);
}
