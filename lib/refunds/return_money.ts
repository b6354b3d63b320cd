import { drawFunds, type Funds, record } from "@/lib/ledger/ledger.ts";
import type { Order, OrderRow } from "@/lib/orders/order.ts";
import { voidTickets } from "@/lib/orders/void_tickets.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { spread, sum } from "@/lib/platform/money.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { remainingValue, type Ticket } from "@/lib/tickets/ticket.ts";
import { type PaymentServices, REFUNDS } from "@/lib/payments/payments.ts";

export type RefundReason = "staff" | "return" | "late_payment" | "event_cancelled" | "exchange" | "provider";

/** A row of `refunds`. */
export interface Refund extends Funds {
  id: string;
  orderId: string;
  eventId: number;
  reason: RefundReason;
  /** "queued" and "sent" are on their way through the provider. Staff must act on "to_hand_back". */
  status: "queued" | "sent" | "to_hand_back" | "done" | "failed";
  providerRef: string | null;
  failure: string | null;
  actor: string;
  createdAt: Date;
}

export const HAND_BACK_FLAG = "Money must be handed back to the buyer.";

export function listRefunds(sql: Reader, order: { id: string }): Promise<Refund[]> {
  return sql<Refund[]>`select * from refunds where order_id = ${order.id} order by created_at, id`;
}

export function validTickets(order: Order): Ticket[] {
  return order.tickets.filter((ticket) => ticket.status === "valid");
}

/** The most that can still be refunded. */
export function refundable(order: Order): number {
  return sum(validTickets(order).map(remainingValue));
}

/**
 * Sends money of a locked order back the way it came, and tells the buyer. The caller must take as much
 * from what the buyer has: void tickets, or add to their `refunded`.
 */
export async function returnMoney(
  tx: Tx,
  services: PaymentServices,
  order: OrderRow,
  amount: number,
  reason: RefundReason,
): Promise<void> {
  if (amount > 0) await returnFunds(tx, services, order, await drawFunds(tx, order.id, amount), reason);
}

interface Circumstances {
  /** Staff have already paid the buyer, in this way. The ledger still names the payment that the money is from. */
  paidAs?: string;
  /** The tickets that became void for it. */
  ticketIds?: string[];
}

/** Like `returnMoney`, out of the given payments. */
export async function returnFunds(
  tx: Tx,
  { jobs, payments }: PaymentServices,
  { id: orderId, eventId }: OrderRow,
  funds: Funds[],
  reason: RefundReason,
  { paidAs, ticketIds }: Circumstances = {},
): Promise<void> {
  const refunds = funds.map(({ provider, paymentRef, amount }) => {
    const route = payments.providers.has(provider) ? "queued" : "to_hand_back";
    const status = paidAs || provider === "test" ? "done" : route;
    return { id: crypto.randomUUID(), orderId, eventId, provider, paymentRef, amount, reason, status };
  });
  const amount = sum(refunds.map((refund) => refund.amount));
  const byHand = refunds.some((refund) => refund.status === "to_hand_back");
  await insertRows(
    tx,
    "refunds",
    refunds.map((refund) => ({ ...refund, provider: paidAs ?? refund.provider })),
  );
  await record(tx, refunds.map((refund) => ({ ...refund, kind: "refund", amount: -refund.amount })));
  await tx`
    update orders set refunded = refunded + ${amount}, flag = coalesce(flag, ${
    byHand ? HAND_BACK_FLAG : null
  }),
      version = version + 1
    where id = ${orderId}`;
  const queued = refunds.filter((refund) => refund.status === "queued");
  await jobs.enqueue(tx, REFUNDS, queued.map(({ id }) => ({ refundId: id })));
  await jobs.enqueue(tx, TOPIC_JOBS, [{
    topic: "order.refunded",
    eventId,
    orderId,
    data: { amount, reason, byHand: byHand || !!paidAs, ...ticketIds && { ticketIds } },
  }]);
}

/** Voids valid tickets of a locked order, and returns what remains of their price and fee. Gives that amount. */
export async function refundTickets(
  tx: Tx,
  services: PaymentServices,
  order: Order,
  tickets: Ticket[],
  reason: RefundReason,
): Promise<number> {
  if (tickets.some((ticket) => ticket.status !== "valid")) {
    throw new Refusal("conflict", "ticket_not_valid", "Only a valid ticket can be refunded, and only once.");
  }
  const amount = sum(tickets.map(remainingValue));
  await voidTickets(tx, services, order, tickets, "refunded");
  const ticketIds = tickets.map(({ id }) => id);
  // Cancelling an event also closes the orders whose tickets have all been exchanged.
  if (ticketIds.length > 0) {
    await returnFunds(tx, services, order, await drawFunds(tx, order.id, amount), reason, { ticketIds });
  }
  await tx`
    update orders set status = 'refunded', unpaid_client = null
    where id = ${order.id} and not exists (select from tickets where order_id = ${order.id} and status = 'valid')`;
  return amount;
}

/** Lowers what a locked order's valid tickets are worth by `amount`, or raises it again if that is negative. */
export async function devalueTickets(tx: Tx, order: Order, amount: number): Promise<void> {
  const tickets = validTickets(order);
  const room = tickets.map((ticket) => amount > 0 ? remainingValue(ticket) : ticket.refunded);
  const parts = spread(Math.abs(amount), room).map((part) => Math.sign(amount) * part);
  await tx`
    update tickets set refunded = refunded + share.part
    from unnest(${tickets.map((ticket) => ticket.id)}::uuid[], ${parts}::bigint[]) as share (id, part)
    where tickets.id = share.id`;
}
