import type { Line } from "@/lib/ledger/line.ts";
import { extrasRefunded, namedExtras } from "@/lib/orders/extra_lines.ts";
import { chooseTickets } from "@/lib/orders/named_tickets.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { refundFor } from "./lost_discount.ts";
import { checkAmount, refund, refundSchema } from "./refund.ts";
import { requirePaid } from "./return_money.ts";

/** A refund for staff to confirm. Without tickets or extras it is of an amount, off one event's tickets or off all. */
export interface RefundPlan {
  tickets: OrderTicket[];
  extras: Line[];
  amount: number;
  eventId?: number;
  /** What the tickets that stay lose of an offer. It has been taken off `amount`. */
  discountLost?: number;
}

export async function planTicketRefund(
  sql: Reader,
  order: Order,
  ticketIds: string[],
  lineIds: string[] = [],
): Promise<RefundPlan> {
  const tickets = ticketIds.length === 0 && lineIds.length > 0 ? [] : chooseTickets(order, ticketIds);
  const extras = extrasRefunded(order, tickets, namedExtras(order, lineIds));
  requirePaid(order);
  return { tickets, extras, ...await refundFor(sql, order, tickets, extras) };
}

export function planAmountRefund(order: Order, amount: number, eventId?: number): RefundPlan {
  parseInput(refundSchema, { amount, eventId });
  checkAmount(order, amount, eventId);
  return { tickets: [], extras: [], amount, eventId };
}

/** Refunds what staff confirmed, unless the tickets are no longer worth the amount that they were shown. */
export async function refundAsConfirmed(
  services: PaymentServices,
  actor: Actor,
  { id }: Order,
  { ticketIds, lineIds = [], amount, eventId, key, asCredit }: {
    ticketIds: string[];
    lineIds?: string[];
    amount: number;
    eventId?: number;
    key: string;
    asCredit?: boolean;
  },
): Promise<void> {
  const named = {
    ...ticketIds.length > 0 && { tickets: ticketIds },
    ...lineIds.length > 0 && { lines: lineIds },
  };
  const input = parseInput(refundSchema, ticketIds.length + lineIds.length > 0 ? named : { amount, eventId });
  await refund(services, actor, id, { ...input, ...asCredit && { asCredit } }, key, amount);
}
