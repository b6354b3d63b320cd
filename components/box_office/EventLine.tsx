import type { JSX } from "preact";
import { whenOf } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { type Event, labelledTitle } from "@/lib/events/event.ts";

/** Which performance this is, or how many there are, for a page's lead. */
export function EventLine({ events }: { events: Event[] }): JSX.Element | null {
  const t = useWords();
  const [event] = events;
  if (!event) return null;
  if (events.length > 1) {
    return <>{t("{count, plural, one {# performance} other {# performances}}", { count: events.length })}</>;
  }
  return <>{labelledTitle(event)} · {t(whenOf(event))} · {event.venueName}</>;
}
