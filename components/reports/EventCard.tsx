import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import { dayAndTime } from "@/components/show/calendar_words.ts";
import type { Event } from "@/lib/events/event.ts";

interface EventCardProps {
  event: Event;
  heading: "h2" | "h3";
  /** Where its title leads, if anywhere. */
  href?: string;
  children: ComponentChildren;
}

export function EventCard({ event, heading: Heading, href, children }: EventCardProps): JSX.Element {
  const t = useWords();
  return (
    <li class="card stack">
      <div class="stack-small">
        <p class="eyebrow">{dayAndTime(t, event)}</p>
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
