import { duesOf, totalOf } from "@/lib/ledger/balances.ts";
import { keepShares } from "@/lib/ledger/deposits.ts";
import { liveExtras } from "@/lib/ledger/line.ts";
import { voidExtras } from "@/lib/ledger/post.ts";
import { sharesOn } from "@/lib/ledger/shares.ts";
import { confirmOrders, keepSeats, notUnpaid } from "@/lib/orders/confirm_order.ts";
import {
  liveTickets,
  ofEvents,
  type Order,
  wantedEvents,
  wantedLines,
  wantedParts,
} from "@/lib/orders/order.ts";
import { touchOrder, voidTickets } from "@/lib/orders/void_tickets.ts";
import { returnToFirmHolds } from "@/lib/inventory/firm_holds.ts";
import { lockSeats } from "@/lib/inventory/ownership.ts";
import { orderTopic, TOPIC_JOBS, type TopicData } from "@/lib/outbox/topic_jobs.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { askForRest } from "@/lib/payments/waiting_request.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { returnPromoUses } from "@/lib/pricing/promo_counts.ts";
import { repriceRest, returnFunds } from "./return_money.ts";

export type CancelReason = "expired" | "buyer" | "staff" | "payment_failed" | "event_cancelled";

/**
 * Ends a locked, pending order, or only its parts for `eventIds`. Their seats, their promo uses and what has
 * been paid for them go back, and the amount of that is returned, unless staff keep it. The rest
 * goes on waiting for its money, if it still has a night.
 */
export async function cancelOrder(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  reason: CancelReason,
  eventIds = order.eventIds,
  facts?: TopicData,
): Promise<number> {
  const goesOn = wantedEvents(order).some((id) => !eventIds.includes(id));
  const parts = ofEvents(order.parts, goesOn ? eventIds : order.eventIds).filter((part) =>
    part.status === "pending"
  );
  if (order.status !== "pending" || parts.length === 0) throw notUnpaid();
  const ending = parts.map((part) => part.eventId);
  const whole = ending.length === wantedParts(order).length;
  const status = whole ? "cancelled" : "dropped";

  if (whole && reason !== "event_cancelled") await returnToFirmHolds(tx, services.inventory, order);
  const staying = ofEvents(order.parts, wantedEvents(order)).filter((part) => !parts.includes(part));
  const returnUses = (): Promise<void> => returnPromoUses(tx, { ...order, parts }, staying);
  if (!whole) {
    await lockSeats(tx, order.tickets);
    // Repricing may refund to gift cards, which are locked after promo codes.
    await returnUses();
  }
  if (!whole && reason !== "event_cancelled") {
    await repriceRest(tx, services, order, ofEvents(liveTickets(order), ending));
  }
  await voidTickets(tx, services, order, ofEvents(liveTickets(order), ending), "unpaid");
  await voidExtras(tx, ofEvents(liveExtras(order), ending), "unpaid");
  if (whole) await returnUses();
  const lines = ofEvents(wantedLines(order), ending);
  const deposit = order.keepDeposit ? [] : sharesOn(order, lines);
  await returnFunds(tx, services, order, deposit, {
    reason: reason === "event_cancelled" ? reason : "deposit",
    outOf: "shares",
  });
  await keepShares(tx, order, lines);

  for (const part of parts) part.status = status;
  await tx`
    update order_parts set status = ${status}, unpaid_client = null
    where order_id = ${order.id} and event_id = any(${ending}::int[])`;
  await services.jobs.enqueue(
    tx,
    TOPIC_JOBS,
    orderTopic(
      "order.cancelled",
      order.id,
      ending.map((eventId) => ({ eventId, data: { reason, ...facts } })),
    ),
  );
  if (whole) {
    await tx`update orders set status = 'cancelled', payment_url = null, version = version + 1 where id = ${order.id}`;
  } else await goOnWithRest(tx, services, order);
  return totalOf(deposit);
}

/** What is left may be free, or paid for already. */
export async function goOnWithRest(tx: Tx, services: PaymentServices, order: Order): Promise<void> {
  if (totalOf(duesOf(order, order.lines)) > 0 || !await keepSeats(tx, services, order)) {
    await askForRest(tx, services.languages, order);
    return await touchOrder(tx, order);
  }
  const method = order.entries.findLast(({ kind }) => kind === "payment")?.method ?? "free";
  await confirmOrders(tx, services, [{ order, method }]);
}
