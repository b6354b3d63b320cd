import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Event } from "@/lib/events/event.ts";
import { formatTime } from "@/lib/platform/time.ts";

interface EventHeroProps {
  event: Event;
  performances: Event[];
  locale: string;
}

export function EventHero({ event, performances, locale }: EventHeroProps): JSX.Element {
  return (
    <div class="event-hero">
      {event.imageId
        ? <img class="event-image" src={`/images/${event.imageId}`} alt="" />
        : <div class="event-image" />}
      <div class="stack">
        {event.genre && <p class="eyebrow">{event.genre}</p>}
        <h1>{event.title}</h1>
        {event.artist && <p class="lead">{event.artist}</p>}
        <dl class="key-values">
          <dt>When</dt>
          <dd>
            <time datetime={event.startsAt.toISOString()}>
              {formatTime(event.startsAt, event.timeZone, locale)}
            </time>
          </dd>
          <dt>Where</dt>
          <dd>{[event.venueName, event.venueAddress].filter(Boolean).join(", ")}</dd>
        </dl>
        {event.testMode && (
          <p class="cluster small muted">
            <Badge tone="warning">Test mode</Badge> No money moves, and tickets are marked TEST.
          </p>
        )}
        {performances.some(({ id }) => id !== event.id) && (
          <nav aria-label="Dates">
            <ul class="chips">
              {performances.map(({ id, slug, startsAt, timeZone }) => (
                <li key={id}>
                  <a
                    class="chip"
                    href={`/events/${slug}`}
                    aria-current={id === event.id ? "true" : undefined}
                  >
                    {formatTime(startsAt, timeZone, locale, "short")}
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
