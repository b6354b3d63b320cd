import type { Order } from "@/lib/orders/order.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";

/** The tickets with these ids, in seat order, if each is a valid one of this order. */
export function chooseTickets(order: Order, ids: string[]): Ticket[] {
  const tickets = order.tickets.filter((ticket) => ids.includes(ticket.id));
  if (ids.length === 0) throw invalidField("tickets", "Choose at least one ticket.");
  if (tickets.length !== ids.length) throw invalidField("tickets", "Name tickets of this order, each once.");
  if (tickets.some((ticket) => ticket.status !== "valid")) {
    throw new Refusal("conflict", "ticket_not_valid", "One of these tickets is no longer valid.");
  }
  return tickets;
}
