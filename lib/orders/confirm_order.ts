import { shareEvent } from "@/lib/events/find_event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { passPlaces } from "@/lib/inventory/ownership.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { TOPIC_JOBS, type TopicJob } from "@/lib/outbox/topic_jobs.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { takePromoUse } from "@/lib/pricing/promo_use.ts";
import { type LedgerEntry, record } from "@/lib/ledger/ledger.ts";
import { type Order, type OrderServices, readOrder } from "./order.ts";

/** Pending, or ended without ever having been paid. */
export function isUnpaid(order: Order): boolean {
  return order.paidAt === null && (order.status === "pending" || order.status === "cancelled");
}

export function notUnpaid(): Refusal {
  return new Refusal("conflict", "not_pending", "This order is no longer waiting for payment.");
}

/**
 * Makes a locked, unpaid order paid. One that has ended takes its seats and its promo use again, if it can.
 * With `entries`, its ledger must come to its total. After a refusal the transaction must roll back.
 */
export async function confirmOrder(
  tx: Tx,
  { inventory, jobs }: OrderServices,
  order: Order,
  entries: LedgerEntry[],
  news?: TopicJob["data"],
): Promise<Order> {
  if (!isUnpaid(order)) throw notUnpaid();
  const { id, eventId } = order;
  const event = await shareEvent(tx, eventId);
  if (event.status === "cancelled") throw notOnSale(event.status);

  const owned = { eventId, placeIds: order.tickets.map((ticket) => ticket.placeId), owner: id };
  const seated = event.testMode === order.testMode &&
    await passPlaces(tx, inventory, owned, { state: "sold", owner: id }, { retake: true });
  if (!seated) {
    throw new Refusal(
      "conflict",
      "seat_taken",
      "This order ended, and its seats have gone to somebody else.",
    );
  }
  if (order.status === "cancelled" && order.promoId) {
    await takePromoUse(tx, order.promoId, order.promoTickets);
  }

  await record(tx, entries);
  const [{ kept }] = await tx<{ kept: number }[]>`
    select coalesce(sum(amount), 0) as kept from ledger where order_id = ${id}`;
  if (kept !== order.total) {
    throw new Error(`Order ${order.reference} costs ${order.total}, but has ${kept}.`);
  }
  await tx`update tickets set status = 'valid', void_reason = null where order_id = ${id}`;
  await tx`
    update orders set status = 'paid', paid_at = now(), pay_by = null, payment_url = null,
      unpaid_client = case when total = 0 then unpaid_client end, version = version + 1
    where id = ${id}`;
  await jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "order.paid", eventId, orderId: id, data: news }]);
  return await readOrder(tx, id);
}
