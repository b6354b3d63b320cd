import { msg } from "@/lib/i18n/message.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { isBooking } from "./booking.ts";
import type { Order, OrderTicket } from "./order.ts";

/** Those of an order's `tickets` that a request names, in seat order. Refuses a stranger or a repeat. */
export function namedTickets(tickets: OrderTicket[], ids: string[]): OrderTicket[] {
  if (ids.length === 0) throw invalidField("tickets", msg("Choose at least one ticket."));
  const named = tickets.filter((ticket) => ids.includes(ticket.id));
  if (named.length !== ids.length) {
    throw invalidField("tickets", msg("Name tickets of this order, each once."));
  }
  return named;
}

/** The named tickets, if each is a valid one of this order, or one that a booking keeps. */
export function chooseTickets(order: Order, ids: string[]): OrderTicket[] {
  const tickets = namedTickets(order.tickets, ids);
  if (tickets.some(({ status }) => status === "void" || (status === "pending" && !isBooking(order)))) {
    throw new Refusal("conflict", "ticket_not_valid", msg("One of these tickets is no longer valid."));
  }
  return tickets;
}

/** The event of tickets that must all be for one. */
export function eventIdOfTickets([first, ...others]: OrderTicket[]): number {
  if (others.every((ticket) => ticket.eventId === first.eventId)) return first.eventId;
  throw invalidField("tickets", msg("Choose tickets of one performance at a time."));
}
