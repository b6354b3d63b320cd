import type { JSX } from "preact";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Paged } from "@/lib/platform/paging.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { ProgrammeEntry } from "@/lib/events/editing/list_events.ts";

interface EventTableProps {
  events: Paged<ProgrammeEntry>;
  url: URL;
  locale: string;
  /** Marks the events that are on any other plan. */
  newestPlanId?: number;
}

export function EventTable({ events, url, locale, newestPlanId }: EventTableProps): JSX.Element {
  return (
    <>
      <ScrollTable label="Events">
        <thead>
          <tr>
            <th scope="col">Event</th>
            <th scope="col" class="number">Sold</th>
          </tr>
        </thead>
        <tbody>
          {events.items.map((event) => (
            <tr key={event.id}>
              <th scope="row">
                <a href={`/admin/events/${event.slug}`}>{event.title}</a>
                <p class="hint">
                  {formatTime(event.startsAt, event.timeZone, locale, "short")} · {event.venueName}
                </p>
                <EventBadges event={event} /> {event.demo && <Badge>Demo</Badge>}{" "}
                {newestPlanId && newestPlanId !== event.planId && <Badge tone="info">Earlier plan</Badge>}
              </th>
              <td class="number">
                {event.sold.toLocaleString(locale)}
                <p class="hint">of {event.placeCount.toLocaleString(locale)}</p>
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
      <Pager url={url} next={events.next} />
    </>
  );
}
