import { lockHolds } from "@/lib/inventory/hold.ts";
import { passPlaces } from "@/lib/inventory/ownership.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { returnPromoUse } from "@/lib/pricing/promo_use.ts";
import { notUnpaid } from "./confirm_order.ts";
import { lockOrder, type Order, type OrderRow, type OrderServices } from "./order.ts";
import { voidTickets } from "./void_tickets.ts";

export type CancelReason = "expired" | "buyer" | "staff" | "payment_failed" | "event_cancelled";

/** Ends a locked, pending order. Its seats and its promo use go back. */
export async function cancelOrder(
  tx: Tx,
  services: OrderServices,
  order: Order,
  reason: CancelReason,
): Promise<void> {
  if (order.status !== "pending") throw notUnpaid();
  const { id, eventId } = order;
  await voidTickets(tx, services, order, order.tickets, "unpaid");
  if (order.promoId) await returnPromoUse(tx, order.promoId, order.promoTickets);
  await tx`
    update orders set status = 'cancelled', unpaid_client = null, payment_url = null, version = version + 1
    where id = ${id}`;
  await services.jobs.enqueue(tx, TOPIC_JOBS, [{
    topic: "order.cancelled",
    eventId,
    orderId: id,
    data: { reason },
  }]);
}

/**
 * Cancels a pending order that passes `applies`, and gives its seats back to the hold that it came from,
 * for the time that the hold had left.
 */
export async function undoCheckout(
  tx: Tx,
  services: OrderServices,
  { id, holdId }: OrderRow,
  reason: CancelReason,
  applies: (order: Order) => boolean = () => true,
): Promise<void> {
  const hold = (await lockHolds(tx, [holdId])).get(holdId);
  const order = await lockOrder(tx, id);
  if (order.status !== "pending" || !applies(order)) return;
  // An offer to the waitlist outlives a payment that failed. Given up or run out, it moves on.
  const movesOn = reason !== "payment_failed" &&
    (await tx`select from waitlist where hold_id = ${holdId}`).length > 0;
  if (hold && !movesOn) {
    const ownership = { state: "held", owner: holdId, untilMs: hold.expiresAt.getTime() } as const;
    const kept = await passPlaces(tx, services.inventory, { ...hold, owner: id }, ownership);
    await tx`
      update holds set order_id = null, expires_at = case when ${kept}::boolean then expires_at else least(expires_at, now()) end
      where id = ${holdId}`;
  }
  await cancelOrder(tx, services, order, reason);
}

/** Keeps a locked, pending order and its seats until `payBy`. False if it has already lost a seat. */
export async function postponeOrder(
  tx: Tx,
  { inventory }: OrderServices,
  { id, eventId, tickets }: Order,
  payBy: Date,
): Promise<boolean> {
  const owned = { eventId, placeIds: tickets.map((ticket) => ticket.placeId), owner: id };
  const ownership = { state: "held", owner: id, untilMs: payBy.getTime() } as const;
  if (!await passPlaces(tx, inventory, owned, ownership, { retake: true })) return false;
  await tx`update orders set pay_by = ${payBy}, version = version + 1 where id = ${id}`;
  return true;
}
