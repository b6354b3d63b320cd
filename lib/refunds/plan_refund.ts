import type { Order } from "@/lib/orders/order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { refund, refundSchema } from "./refund.ts";
import { refundable } from "./return_money.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { formatMoney, sum } from "@/lib/platform/money.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { remainingValue, type Ticket } from "@/lib/tickets/ticket.ts";
import { chooseTickets } from "@/lib/box_office/choose_tickets.ts";

/** A refund for staff to confirm. Without tickets it is of an amount. */
export interface RefundPlan {
  tickets: Ticket[];
  amount: number;
}

export function planTicketRefund(order: Order, ticketIds: string[]): RefundPlan {
  const tickets = chooseTickets(order, ticketIds);
  return { tickets, amount: sum(tickets.map(remainingValue)) };
}

export function planAmountRefund(order: Order, amount: number, locale: string): RefundPlan {
  parseInput(refundSchema, { amount });
  if (amount <= refundable(order)) return { tickets: [], amount };
  throw invalidField(
    "amount",
    `You can refund at most ${formatMoney(refundable(order), order.currency, locale)}.`,
  );
}

/** Refunds what staff confirmed, unless the tickets are no longer worth the amount that they were shown. */
export async function refundAsConfirmed(
  services: PaymentServices,
  actor: Actor,
  order: Order,
  { ticketIds, amount, key }: { ticketIds: string[]; amount: number; key: string },
): Promise<void> {
  // Void tickets count, so that a double click reaches its key.
  const worth = sum(order.tickets.filter(({ id }) => ticketIds.includes(id)).map(remainingValue));
  if (ticketIds.length > 0 && worth !== amount) {
    const message =
      "The order changed after you saw the amount, so nothing was refunded. Check it and start again.";
    throw new Refusal("conflict", "total_changed", message);
  }
  const input = parseInput(refundSchema, ticketIds.length > 0 ? { tickets: ticketIds } : { amount });
  await refund(services, actor, order.id, input, key);
}
