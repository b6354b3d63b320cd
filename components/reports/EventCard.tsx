import type { ComponentChildren, JSX } from "preact";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import type { Event } from "@/lib/events/event.ts";
import { formatTime } from "@/lib/platform/time.ts";

interface EventCardProps {
  event: Event;
  locale: string;
  heading: "h2" | "h3";
  /** Where its title leads, if anywhere. */
  href?: string;
  children: ComponentChildren;
}

export function EventCard({ event, locale, heading: Heading, href, children }: EventCardProps): JSX.Element {
  return (
    <li class="card stack">
      <div class="stack-small">
        <p class="eyebrow">{formatTime(event.startsAt, event.timeZone, locale, "short")}</p>
        <Heading>{href ? <a href={href}>{event.title}</a> : event.title}</Heading>
        <p class="muted small">{event.venueName}</p>
        <p>
          <EventBadges event={event} />
        </p>
      </div>
      {children}
    </li>
  );
}
