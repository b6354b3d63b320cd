import { invalidField } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";

/** Those of an order's `tickets` that a request names, in seat order. Refuses a stranger or a repeat. */
export function namedTickets(tickets: Ticket[], ids: string[]): Ticket[] {
  const named = tickets.filter((ticket) => ids.includes(ticket.id));
  if (named.length !== ids.length) throw invalidField("tickets", "Name tickets of this order, each once.");
  return named;
}
