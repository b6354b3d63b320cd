// An order's mail goes to its buyer, so friends who were given a ticket need letters of their own.
import type { Event } from "@/lib/events/event.ts";
import { mailSubject } from "@/lib/mail/mail_subject.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Letter } from "@/lib/outbox/outbox.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";

const WHOSE_MONEY = "Any refund goes to the person who bought the ticket.";

/** One for each address among the holders of `tickets`. */
export function eventCancelledLetters(
  config: Config,
  event: Event,
  tickets: Ticket[],
  message: string,
): Letter[] {
  const when = formatTime(event.startsAt, event.timeZone, config.LOCALE);
  const addresses = new Set(tickets.flatMap((ticket) => ticket.holderEmail || []));
  return [...addresses].map((to) => ({
    to,
    subject: mailSubject(event, "Cancelled"),
    paragraphs: [
      `We are sorry: ${event.title} on ${when} has been cancelled, and your ticket is no longer valid.`,
      ...message ? [message] : [],
      WHOSE_MONEY,
    ],
  }));
}

/** One for each of `tickets` that a friend holds. */
export function ticketRefundedLetters(config: Config, event: Event, tickets: Ticket[]): Letter[] {
  const when = formatTime(event.startsAt, event.timeZone, config.LOCALE);
  return tickets.filter((ticket) => ticket.holderEmail).map((ticket) => ({
    to: ticket.holderEmail!,
    subject: mailSubject(event, "Your ticket was cancelled"),
    paragraphs: [
      "The box office has cancelled a ticket that you were given, and it no longer admits anyone.",
      `${event.title}, ${when}. ${placeLabel(ticket)}.`,
      WHOSE_MONEY,
    ],
  }));
}
