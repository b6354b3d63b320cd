import { type Event, labelledTitle } from "@/lib/events/event.ts";
import { type Message, msg, time, verbatim } from "@/lib/i18n/message.ts";
import type { Mailing } from "@/lib/mailings/read_mailings.ts";

export function mailingTitle({ kind, subject }: Mailing): Message {
  if (kind === "message") return verbatim(subject);
  if (kind === "reminder") return msg("Reminder");
  return kind === "change" ? msg("A change of time or place") : msg("Cancellation");
}

/** `events` are the mailing's, the earliest first. */
export function mailingNights(events: Event[]): Message {
  const [first] = events;
  return events.length === 1
    ? msg("{title} on {when}", {
      title: labelledTitle(first),
      when: time(first.startsAt, first.timeZone, "short"),
    })
    : msg("{title}, {count, plural, one {# date} other {# dates}}", {
      title: first.title,
      count: events.length,
    });
}
