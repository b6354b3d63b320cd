import ical, { ICalCalendarMethod, ICalEventStatus } from "ical-generator";
import type { Event } from "@/lib/events/event.ts";
import type { Config } from "@/lib/platform/config.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Download } from "./download.ts";

/**
 * Times are in UTC, which every calendar reads alike. The entry's id is the event's, so a newer file
 * replaces an older one. Calendars get shared, so it links to the event and not to the order.
 */
export function calendarFile({ BASE_URL, LOCALE }: Config, event: Event): Download {
  const calendar = ical({ prodId: "//Usher//Tickets//EN", method: ICalCalendarMethod.PUBLISH });
  calendar.createEvent({
    id: `event-${event.id}@${new URL(BASE_URL).hostname}`,
    sequence: event.version,
    start: event.startsAt,
    end: new Date(event.startsAt.getTime() + event.durationMinutes * 60_000),
    summary: event.title,
    description: `${formatTime(event.startsAt, event.timeZone, LOCALE)} (${event.timeZone})`,
    location: [event.venueName, event.venueAddress].filter(Boolean).join(", "),
    url: `${BASE_URL}/events/${event.slug}`,
    status: event.status === "cancelled" ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
  });
  return {
    filename: `${event.slug}.ics`,
    contentType: "text/calendar; charset=utf-8",
    bytes: new TextEncoder().encode(`${calendar}\r\n`),
  };
}
