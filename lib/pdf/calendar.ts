import ical, { ICalAlarmType, ICalCalendarMethod, ICalEventStatus } from "ical-generator";
import type { Event } from "@/lib/events/event.ts";
import { visitLines } from "@/lib/events/visit_facts.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { buyersTickets, type Order } from "@/lib/orders/order.ts";
import { eventsOf } from "@/lib/orders/read_order.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import type { Download } from "./download.ts";

const ALARM_SECONDS_BEFORE = 2 * 3_600;

/** A night that was given up is left out while others remain. A cancelled one stays, to strike out its entry. */
export async function orderCalendar(platform: Platform, order: Order): Promise<Download> {
  const events = await eventsOf(platform, order);
  const kept = events.filter(({ id, status }) =>
    status === "cancelled" ||
    order.tickets.some((ticket) => ticket.eventId === id && ticket.status !== "void")
  );
  const t = platform.languages.translator(order.language);
  return calendarFile(platform.config, kept.length > 0 ? kept : events, t, buyersTickets(order));
}

/**
 * An entry for each event, in UTC, which every calendar reads alike. An entry's id is its event's, so a newer
 * file replaces an older one. Calendars get shared, so it links to the event and not to the order.
 * `tickets` are all that the reader has or had.
 */
export function calendarFile(
  { BASE_URL }: Config,
  events: Event[],
  t: Translator,
  tickets: Ticket[],
): Download {
  const calendar = ical({ prodId: "//Usher//Tickets//EN", method: ICalCalendarMethod.PUBLISH });
  for (const event of events) {
    const own = tickets.filter(({ eventId }) => eventId === event.id);
    const seats = seatRanges(own.filter(({ status }) => status !== "void"));
    const isOn = event.status !== "cancelled";
    const description = [
      `${t.time(event.startsAt, event.timeZone)} (${event.timeZone})`,
      ...seats.length > 0 ? [t("{label}: {value}", { label: msg("Seats"), value: seats.join("; ") })] : [],
      ...visitLines(event).map((line) => t(line)),
    ];
    calendar.createEvent({
      id: `event-${event.id}@${new URL(BASE_URL).hostname}`,
      // A change of seats voids a ticket, and must count as a newer entry too.
      sequence: event.version + own.filter(({ status }) => status === "void").length,
      start: event.startsAt,
      end: new Date(event.startsAt.getTime() + event.durationMinutes * 60_000),
      summary: t.own(event.title),
      description: description.join("\n"),
      location: [event.venueName, event.venueAddress].filter(Boolean).join(", "),
      url: `${BASE_URL}/events/${event.slug}`,
      status: isOn ? ICalEventStatus.CONFIRMED : ICalEventStatus.CANCELLED,
      alarms: isOn ? [{ type: ICalAlarmType.display, trigger: ALARM_SECONDS_BEFORE }] : [],
    });
  }
  return {
    filename: events.length === 1 ? `${events[0].slug}.ics` : "events.ics",
    // Mail programs go by this parameter, which must match the file's METHOD (RFC 6047, section 2.4).
    contentType: `text/calendar; charset=utf-8; method=${ICalCalendarMethod.PUBLISH}`,
    bytes: new TextEncoder().encode(`${calendar}\r\n`),
  };
}
