import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { dayAndTime } from "@/components/show/calendar_words.ts";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Event } from "@/lib/events/event.ts";
import { EventImage } from "./EventImage.tsx";

interface EventHeroProps {
  event: Event;
  performances: Event[];
  /** Of its show, if that has other dates to offer. */
  showSlug?: string;
}

const MOST_CHIPS = 6;

export function EventHero({ event, performances, showSlug }: EventHeroProps): JSX.Element {
  const t = useWords();
  const own = performances.findIndex(({ id }) => id === event.id);
  const first = Math.max(0, Math.min(own - 2, performances.length - MOST_CHIPS));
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
            </time>{" "}
            {event.label && <Badge tone="accent">{event.label}</Badge>}
          </dd>
          <dt>{t("Where")}</dt>
          <dd>{[event.venueName, event.venueAddress].filter(Boolean).join(", ")}</dd>
        </dl>
        {event.testMode && (
          <p class="cluster small muted">
            <Badge tone="warning">{t("Test mode")}</Badge> {t("No money moves, and tickets are marked TEST.")}
          </p>
        )}
        {showSlug && (
          <nav aria-label={t("Dates")}>
            <ul class="chips">
              {performances.slice(first, first + MOST_CHIPS).map(({ id, slug, label, ...start }) => (
                <li key={id}>
                  <a
                    class="chip"
                    href={`/events/${slug}`}
                    aria-current={id === event.id ? "true" : undefined}
                  >
                    {dayAndTime(t, start)} {label && <span class="count">{label}</span>}
                  </a>
                </li>
              ))}
              <li>
                <a class="chip" href={`/shows/${showSlug}`}>{t("All dates")}</a>
              </li>
            </ul>
          </nav>
        )}
      </div>
    </div>
  );
}
