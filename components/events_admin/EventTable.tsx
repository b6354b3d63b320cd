import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Paged } from "@/lib/platform/paging.ts";
import type { ProgrammeEntry } from "@/lib/events/editing/list_events.ts";

interface EventTableProps {
  events: Paged<ProgrammeEntry>;
  url: URL;
  /** Marks the events that are on any other plan. */
  newestPlanId?: number;
}

export function EventTable({ events, url, newestPlanId }: EventTableProps): JSX.Element {
  const t = useWords();
  return (
    <>
      <ScrollTable label={t("Events")}>
        <thead>
          <tr>
            <th scope="col">{t("Event")}</th>
            <th scope="col" class="number">{t("Sold")}</th>
          </tr>
        </thead>
        <tbody>
          {events.items.map((event) => (
            <tr key={event.id}>
              <th scope="row">
                <a href={`/admin/events/${event.slug}`}>{event.title}</a>
                <p class="hint">
                  {t.time(event.startsAt, event.timeZone, "short")} · {event.venueName}
                </p>
                <EventBadges event={event} /> {event.demo && <Badge>{t("Demo")}</Badge>}{" "}
                {newestPlanId && newestPlanId !== event.planId && (
                  <Badge tone="info">{t("Earlier plan")}</Badge>
                )}
              </th>
              <td class="number">
                {t.number(event.sold)}
                <p class="hint">{t("of {total}", { total: t.number(event.placeCount) })}</p>
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
      <Pager url={url} next={events.next} />
    </>
  );
}
