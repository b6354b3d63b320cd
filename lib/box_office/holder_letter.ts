import type { Event } from "@/lib/events/event.ts";
import { mailSubject } from "@/lib/mail/mail_subject.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Letter } from "@/lib/outbox/outbox.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";

/** An order's mail goes to its buyer, so the friend who was given a ticket needs a letter of their own. */
export function holderLetter(config: Config, event: Event, ticket: Ticket, opening: string): Letter {
  const when = formatTime(event.startsAt, event.timeZone, config.LOCALE);
  return {
    to: ticket.holderEmail!,
    subject: mailSubject(event, "Your ticket"),
    paragraphs: [opening, `${event.title}, ${when}. ${placeLabel(ticket)}.`],
    action: { label: "View your ticket", url: `${config.BASE_URL}/tickets/${ticket.holderKey}` },
  };
}
