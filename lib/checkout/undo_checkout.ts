import { lockHolds } from "@/lib/inventory/hold.ts";
import { endHold } from "@/lib/inventory/hold_changes.ts";
import { lockSeats, passPlaces, seatsOf } from "@/lib/inventory/ownership.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import { type Order, type OrderRow, wantedEvents } from "@/lib/orders/order.ts";
import { lockOrder } from "@/lib/orders/read_order.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { cancelOrder, type CancelReason } from "@/lib/refunds/cancel_order.ts";
import { offersAmong } from "@/lib/waitlist/entries.ts";

/**
 * Cancels a pending order that passes `applies`, and gives its seats back to the holds that they came from,
 * each for the time that it had left. A booking outlasts any attempt to pay it.
 */
export async function undoCheckout(
  tx: Tx,
  services: PaymentServices,
  { id, holdIds }: OrderRow,
  reason: CancelReason,
  applies: (order: Order) => boolean = () => true,
): Promise<void> {
  const holds = await lockHolds(tx, holdIds);
  const order = await lockOrder(tx, id);
  if (order.status !== "pending" || isBooking(order) || !applies(order)) return;
  // A waitlist's offer outlives an attempt to pay. Once its reservation is given up or time runs out, it moves on.
  const mayRetry = reason === "payment_failed" || (reason === "buyer" && order.method !== PAY_LATER);
  const movingOn = mayRetry ? [] : await offersAmong(tx, holdIds);
  await lockSeats(tx, order.tickets);
  const lostSeasons = new Set<string>();
  for (const hold of holds.values()) {
    const ownership = { state: "held", owner: hold.id, untilMs: hold.expiresAt.getTime() } as const;
    const kept = wantedEvents(order).includes(hold.eventId) && !movingOn.includes(hold.id) &&
      await passPlaces(tx, services.inventory, seatsOf(hold), id, ownership);
    if (!kept && hold.leadId) lostSeasons.add(hold.leadId);
    await tx`
      update holds set order_id = null, expires_at = case when ${kept}::boolean then expires_at else least(expires_at, now()) end
      where id = ${hold.id}`;
  }
  // A season that has lost a night is no longer what was held.
  for (const hold of holds.values()) {
    if (hold.leadId && lostSeasons.delete(hold.leadId)) {
      await endHold(tx, services.inventory, { ...hold, orderId: null });
    }
  }
  await cancelOrder(tx, services, order, reason);
}
