import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Event } from "@/lib/events/event.ts";

/** Which performance this is, for a page's lead. */
export function EventLine({ event }: { event: Event }): JSX.Element {
  const t = useWords();
  return <>{event.title} · {t.time(event.startsAt, event.timeZone)} · {event.venueName}</>;
}
