// Which seats a night's tickets can be exchanged for.
import type { Night } from "@/lib/changes/rules.ts";
import type { Event } from "@/lib/events/event.ts";
import { listPerformances } from "@/lib/events/find_event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import { PAY_LATER, type PaymentChoice, paymentChoices } from "@/lib/payments/choices.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { sum } from "@/lib/platform/money.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import type { Concession } from "@/lib/pricing/quote.ts";
import type { Place } from "@/lib/venues/hall.ts";

export function creditFor(tickets: OrderTicket[]): number {
  return sum(tickets.map((ticket) => ticket.worth));
}

/** The performances, its own among them, that a night's tickets can be exchanged for. */
export async function exchangeDates(platform: Platform, night: Night): Promise<Event[]> {
  return (await listPerformances(platform, night.event)).filter((to) => !whyNotTo(night, to));
}

/** Pay later starts with a mail, and an order from the counter may have no address. */
export function waysToPay(services: PaymentServices, order: Order, to: Event): PaymentChoice[] {
  return paymentChoices(services, to).filter(({ name }) => name !== PAY_LATER || order.email !== "");
}

/** The old tickets' concessions, on as many of the new places as have them. */
export function keptConcessions(to: Event, places: Place[], tickets: OrderTicket[]): Concession[] {
  return places.map(({ id }, index) => ({ seatId: id, name: tickets[index].priceName }))
    .filter(({ name }, index) =>
      name && priceOptions(to, places[index].category).some((price) => price.name === name)
    );
}

/** Refuses an exchange into another show, mode or currency, or for another number of seats. */
export function checkTrade(night: Night, count: number, to: Event, seatCount: number): void {
  const why = whyNotTo(night, to);
  if (why) throw new Refusal("conflict", "not_exchangeable", why);
  if (seatCount === count) return;
  const text = msg(
    "Choose exactly {count, plural, one {one seat} other {# seats}}, as many as you give up.",
    { count },
  );
  throw invalidField("holdId", text, "seat_count_differs");
}

function whyNotTo({ event, order }: Night, to: Event): Message | null {
  if (to.showId !== event.showId) return msg("Tickets can be exchanged only for a date of the same show.");
  return whyOtherBooks(order, to);
}

/** Money moves only within one mode and one currency. */
export function whyOtherBooks(order: Order, to: Event): Message | null {
  if (to.testMode !== order.testMode) return msg("Test tickets and real ones cannot be exchanged.");
  return to.currency === order.currency ? null : msg("That date is sold in another currency.");
}
