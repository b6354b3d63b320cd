import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Event, shownTitle } from "@/lib/events/event.ts";

interface SeasonNightsProps {
  nights: Event[];
  /** What there is to say about one of them. */
  note?(night: Event): ComponentChildren;
  linked?: boolean;
}

export function SeasonNights({ nights, note, linked }: SeasonNightsProps): JSX.Element {
  const t = useWords();
  return (
    <ol class="season-nights plain-list">
      {nights.map((night) => (
        <li key={night.id}>
          {linked && night.status !== "draft"
            ? <a href={`/events/${night.slug}`}>{t(shownTitle(night))}</a>
            : <span>{t(shownTitle(night))}</span>}
          <span class="muted">
            <time datetime={night.startsAt.toISOString()}>
              {t.time(night.startsAt, night.timeZone, linked ? "long" : "short")}
            </time>{" "}
            {note?.(night)}
          </span>
        </li>
      ))}
    </ol>
  );
}
