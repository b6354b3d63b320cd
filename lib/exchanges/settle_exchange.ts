import { lockPlaces } from "@/lib/inventory/locked_places.ts";
import { drawFunds, record } from "@/lib/ledger/ledger.ts";
import type { Order } from "@/lib/orders/order.ts";
import { voidTickets } from "@/lib/orders/void_tickets.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { returnMoney } from "@/lib/refunds/return_money.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { remainingValue, type Ticket } from "@/lib/tickets/ticket.ts";
import { lockStanding, usableTickets, whyFrozen } from "@/lib/changes/rules.ts";

export const EXCHANGE_HOOK = "exchange";

/** What a pending exchange remembers until it is paid. */
export interface Trade {
  fromOrderId: string;
  ticketIds: string[];
}

export function creditFor(tickets: Ticket[]): number {
  return sum(tickets.map(remainingValue));
}

/**
 * Gives up the old tickets, in the transaction that makes the new order paid. Days may have passed since
 * the buyer asked, so all is checked again. `amount` of their money moves, and the rest goes back.
 */
export async function settleExchange(
  tx: Tx,
  services: PaymentServices,
  newOrder: Order,
  amount: number,
  { fromOrderId, ticketIds }: Trade,
): Promise<void> {
  const standing = await lockStanding(tx, fromOrderId);
  const { event, order } = standing;
  // Who asked before the deadline may finish paying after it, but not once the performance has begun.
  const refusal = whyFrozen(standing, event.startsAt);
  if (refusal) throw refusal;
  const tickets = usableTickets(order, ticketIds);
  const surplus = creditFor(tickets) - amount;
  if (surplus < 0) {
    const message = "Some of the old tickets' price has been refunded since this exchange began.";
    throw new Refusal("conflict", "credit_changed", message);
  }

  await lockSeats(tx, [...tickets, ...newOrder.tickets]);
  await voidTickets(tx, services, order, tickets, "exchanged");
  const moved = await drawFunds(tx, order.id, amount);
  await record(
    tx,
    moved.flatMap((funds) => [
      { ...funds, kind: "exchange", eventId: order.eventId, orderId: order.id, amount: -funds.amount },
      { ...funds, kind: "exchange", eventId: newOrder.eventId, orderId: newOrder.id },
    ]),
  );
  await returnMoney(tx, services, order, surplus, "exchange");
  await tx`update orders set version = version + 1 where id = ${order.id}`;
  await services.jobs.enqueue(tx, TOPIC_JOBS, [{
    topic: "order.exchanged",
    eventId: order.eventId,
    orderId: order.id,
    data: { ticketIds, newReference: newOrder.reference },
  }]);
}

/** Old and new seats in one pass. Locked one set after the other, they could deadlock with a claim for both. */
export async function lockSeats(tx: Tx, seats: { eventId: number; placeId: number }[]): Promise<void> {
  const byEvent = [...Map.groupBy(seats, ({ eventId }) => eventId)].sort(([a], [b]) => a - b);
  for (const [eventId, group] of byEvent) await lockPlaces(tx, eventId, group.map(({ placeId }) => placeId));
}
