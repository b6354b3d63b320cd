// What every change to a booking asks first.
import { msg } from "@/lib/i18n/message.ts";
import { hasLapsed, isOpenBooking } from "@/lib/orders/booking.ts";
import { chooseTickets } from "@/lib/orders/named_tickets.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { placeName } from "@/lib/venues/place_label.ts";

export function requireOpenBooking(order: Order): void {
  if (isOpenBooking(order) && !hasLapsed(order)) return;
  throw new Refusal(
    "conflict",
    "not_pending",
    msg("This order is not a booking that is waiting for payment."),
  );
}

/** The named tickets, if none is void and nobody has been let in with one. */
export function unusedTickets(order: Order, ids: string[]): OrderTicket[] {
  const tickets = chooseTickets(order, ids);
  const used = tickets.find(({ admittedAt }) => admittedAt);
  if (!used) return tickets;
  const text = msg("The ticket for {place} has been used.", { place: placeName(used) });
  throw new Refusal("conflict", "already_checked_in", text);
}
