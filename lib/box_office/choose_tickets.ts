import { namedTickets } from "@/lib/orders/named_tickets.ts";
import type { Order } from "@/lib/orders/order.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";

/** The tickets with these ids, in seat order, if each is a valid one of this order. */
export function chooseTickets(order: Order, ids: string[]): Ticket[] {
  const tickets = namedTickets(order.tickets, ids);
  if (ids.length === 0) throw invalidField("tickets", "Choose at least one ticket.");
  if (tickets.some((ticket) => ticket.status !== "valid")) {
    throw new Refusal("conflict", "ticket_not_valid", "One of these tickets is no longer valid.");
  }
  return tickets;
}
