import {
  type Night,
  nightOf,
  openChanges,
  rulesOf,
  successorsOf,
  whyFrozen,
  whySpent,
} from "@/lib/changes/rules.ts";
import { carriageTo } from "@/lib/extras/carry_add_ons.ts";
import { msg } from "@/lib/i18n/message.ts";
import { lockSeats } from "@/lib/inventory/ownership.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { isExtra, type Line, linesOfTickets, worthOf } from "@/lib/ledger/line.ts";
import { voidExtras } from "@/lib/ledger/post.ts";
import { drawShares, moveShares, sharesOn } from "@/lib/ledger/shares.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import { noSuchOrder } from "@/lib/orders/read_order.ts";
import { touchOrder, voidTickets } from "@/lib/orders/void_tickets.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { handOnOffer } from "@/lib/refunds/lost_discount.ts";
import { returnFunds } from "@/lib/refunds/return_money.ts";
import { creditFor } from "./trade.ts";

/** What an order was placed in exchange for. */
export interface Trade {
  /** Null if that was a test order, and has been deleted. */
  fromOrderId: string | null;
  ticketIds: string[];
  /** When the performance that is given up begins, after which the exchange cannot be made. */
  startsAt: Date | null;
  /** Staff made it, and the old tickets were given up at once. */
  settled: boolean;
}

export async function findTrade(sql: Reader, orderId: string): Promise<Trade | undefined> {
  const [trade] = await sql<Trade[]>`
    select x.from_order_id, x.ticket_ids::text[], x.settled, e.starts_at from exchanges x
    left join tickets t on t.id = x.ticket_ids[1] left join events e on e.id = t.event_id
    where x.order_id = ${orderId}`;
  return trade;
}

/**
 * Gives up the old tickets, in the transaction that makes the new order paid. Days may have passed since
 * the buyer asked, so all is checked again. The new order's credit moves to it, and the rest goes back.
 */
export async function settleExchange(
  tx: Tx,
  services: PaymentServices,
  newOrder: Order,
  { fromOrderId, ticketIds }: Trade,
): Promise<void> {
  const { order, nights } = await openChanges(tx, fromOrderId ?? "");
  const tickets = successorsOf(order, ticketIds);
  if (tickets.length === 0) throw noSuchOrder();
  const night = nightOf(nights, tickets[0].eventId);
  // Who asked before the deadline may finish paying after it, but not once the performance has begun.
  const refusal = whyFrozen(night, night.event.startsAt) ?? tickets.map(whySpent).find(Boolean);
  if (refusal) throw refusal;
  if (tickets.some((ticket) => ticket.holderKey)) {
    throw new Refusal("conflict", "ticket_not_valid", msg("One of these tickets is no longer valid."));
  }
  const { carried, refunded } = carriageTo(order, tickets, newOrder);
  const forAddOns = totalOf(newOrder.lines.filter(isExtra));
  if (creditFor(tickets) < newOrder.credit - forAddOns || worthOf(carried) < forAddOns) {
    const text = msg("Some of the old tickets' price has been refunded since this exchange began.");
    throw new Refusal("conflict", "credit_changed", text);
  }
  if (offersOff(linesOfTickets(order, tickets)) !== offersOff(newOrder.lines, "was")) {
    const text = msg("The old tickets' discount has changed since this exchange began.");
    throw new Refusal("conflict", "credit_changed", text);
  }

  // Old and new in one pass. Locked one set after the other, they could deadlock with a claim for both.
  await lockSeats(tx, [...tickets, ...newOrder.tickets]);
  await voidTickets(tx, services, order, tickets, "exchanged");
  const lines = linesOfTickets(order, tickets);
  await voidExtras(tx, carried, "exchanged");
  await voidExtras(tx, refunded, "refunded");
  const credit = [
    ...drawShares(order, lines, newOrder.credit - forAddOns),
    ...drawShares(order, carried, forAddOns),
  ];
  await moveShares(tx, order, credit, newOrder);
  const rest = sharesOn(order, [...lines, ...carried, ...refunded]);
  await returnFunds(tx, services, order, rest, { reason: "exchange", outOf: "shares", extras: refunded });
  await touchOrder(tx, order);
  await noteExchange(tx, services, { order, night, tickets }, newOrder);
}

function offersOff(lines: Line[], figure: "off" | "was" = "off"): number {
  return sum(lines.map(({ offer }) => offer?.[figure] ?? 0));
}

/** Tickets of one night of a locked order, on their way to another order. */
export interface Leaving {
  order: Order;
  night: Night;
  tickets: OrderTicket[];
}

/** The rules that bound the old tickets follow them, and receivers hear of it. */
export async function noteExchange(
  tx: Tx,
  services: PaymentServices,
  { order, night, tickets }: Leaving,
  newOrder: Order,
): Promise<void> {
  await handOnOffer(tx, linesOfTickets(order, tickets));
  // Within one performance its own rules go on binding, as they are at each moment.
  const rules = newOrder.eventId === night.event.id
    ? linesOfTickets(order, tickets)[0].rules
    : rulesOf(night);
  if (rules) {
    await tx`update lines set rules = ${tx.json(rules)} where order_id = ${newOrder.id} and kind = 'ticket'`;
  }
  await services.jobs.enqueue(tx, TOPIC_JOBS, [{
    topic: "order.exchanged",
    eventId: night.event.id,
    orderId: order.id,
    data: { ticketIds: tickets.map(({ id }) => id), newReference: newOrder.reference },
  }]);
}
