import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Event } from "@/lib/events/event.ts";
import { EventImage } from "./EventImage.tsx";

interface EventHeroProps {
  event: Event;
  performances: Event[];
}

export function EventHero({ event, performances }: EventHeroProps): JSX.Element {
  const t = useWords();
  return (
    <div class="event-hero">
      <EventImage imageId={event.imageId} sizes="(min-width: 72rem) 32rem, (min-width: 48rem) 45vw, 100vw" />
      <div class="stack">
        {event.genre && <p class="eyebrow">{event.genre}</p>}
        <h1>{event.title}</h1>
        {event.artist && <p class="lead">{event.artist}</p>}
        <dl class="key-values">
          <dt>{t("When")}</dt>
          <dd>
            <time datetime={event.startsAt.toISOString()}>
              {t.time(event.startsAt, event.timeZone)}
            </time>
          </dd>
          <dt>{t("Where")}</dt>
          <dd>{[event.venueName, event.venueAddress].filter(Boolean).join(", ")}</dd>
        </dl>
        {event.testMode && (
          <p class="cluster small muted">
            <Badge tone="warning">{t("Test mode")}</Badge> {t("No money moves, and tickets are marked TEST.")}
          </p>
        )}
        {performances.some(({ id }) => id !== event.id) && (
          <nav aria-label={t("Dates")}>
            <ul class="chips">
              {performances.map(({ id, slug, startsAt, timeZone }) => (
                <li key={id}>
                  <a
                    class="chip"
                    href={`/events/${slug}`}
                    aria-current={id === event.id ? "true" : undefined}
                  >
                    {t.time(startsAt, timeZone, "short")}
                  </a>
                </li>
              ))}
            </ul>
          </nav>
        )}
      </div>
    </div>
  );
}
