import type { JSX } from "preact";
import type { Event } from "@/lib/events/event.ts";
import { formatTime } from "@/lib/platform/time.ts";

/** Which performance this is, for a page's lead. */
export function EventLine({ event, locale }: { event: Event; locale: string }): JSX.Element {
  return <>{event.title} · {formatTime(event.startsAt, event.timeZone, locale)} · {event.venueName}</>;
}
