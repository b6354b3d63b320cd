// An order's mail goes to its buyer, so friends who were given a ticket need mail of their own.
import type { Event } from "@/lib/events/event.ts";
import { mailedEvent, mailedPlace, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { OrderRow } from "./order.ts";

export function holderUrl({ BASE_URL }: Config, { holderKey }: Ticket): string {
  return `${BASE_URL}/tickets/${holderKey}`;
}

/** One for each of `tickets` that a friend holds. */
export function holderMails(
  config: Config,
  kind: "holder_resent" | "holder_reseated" | "holder_refunded",
  { language }: OrderRow,
  events: Map<number, Event>,
  tickets: Ticket[],
): MailJob[] {
  return tickets.filter((ticket) => ticket.holderEmail).map((ticket) => {
    const values = { event: mailedEvent(events.get(ticket.eventId)!), place: mailedPlace(ticket) };
    const to = ticket.holderEmail!;
    return kind === "holder_refunded"
      ? { to, language, kind, values }
      : { to, language, kind, values: { ...values, url: holderUrl(config, ticket) } };
  });
}

/** One for each address among the holders of `tickets`. */
export function eventCancelledMails(
  { language }: OrderRow,
  event: Event,
  tickets: Ticket[],
  message: string,
): MailJob[] {
  return [...new Set(tickets.flatMap((ticket) => ticket.holderEmail || []))]
    .map((to) => ({
      to,
      language,
      kind: "holder_event_cancelled",
      values: { event: mailedEvent(event), message },
    }));
}
