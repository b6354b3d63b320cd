import { Fragment, type JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import { dayAndTime } from "@/components/show/calendar_words.ts";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Run, ShowEntry } from "@/lib/events/editing/list_shows.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import type { ProgrammeEntry } from "@/lib/events/editing/list_events.ts";

interface EventTableProps {
  events: Paged<Omit<ShowEntry, "run"> & Partial<ShowEntry & ProgrammeEntry>>;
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
              {event.run ? <RunHeading first={event} run={event.run} /> : (
                <th scope="row">
                  <a href={`/admin/events/${event.slug}`}>{event.title}</a>
                  <p class="hint">
                    {dayAndTime(t, event)} · {event.venueName}
                  </p>
                  <EventBadges event={event} /> {event.demo && <Badge>{t("Demo")}</Badge>}{" "}
                  {newestPlanId && newestPlanId !== event.sourcePlanId && (
                    <Badge tone="info">{t("Earlier plan")}</Badge>
                  )}
                </th>
              )}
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

function RunHeading({ first, run }: { first: Omit<ShowEntry, "run">; run: Run }): JSX.Element {
  const t = useWords();
  const count = (status: string): number => run.statuses.filter((each) => each === status).length;
  const [from, to] = [run.firstStartsAt, run.lastStartsAt].map((at) => t.time(at, first.timeZone, "date"));
  const badges: [count: number, tone: Tone, text: (count: number) => string][] = [
    [count("on_sale"), "success", (count) => t("{count, number} published", { count })],
    [count("paused"), "warning", (count) => t("{count, number} paused", { count })],
    [count("draft"), "neutral", (count) => t("{count, plural, one {# draft} other {# drafts}}", { count })],
    [count("cancelled"), "danger", (count) => t("{count, number} cancelled", { count })],
    [run.testDates, "warning", () => t("Test mode")],
    [Number(first.demo), "neutral", () => t("Demo")],
  ];
  return (
    <th scope="row">
      <a href={`/admin/shows/${run.slug}`}>{run.title}</a>
      <p class="hint">
        {t("{count, plural, one {# date} other {# dates}}", { count: run.dates })} ·{" "}
        {from === to ? from : t("{first} to {last}", { first: from, last: to })} · {first.venueName}
      </p>
      {badges.filter(([count]) => count > 0).map(([count, tone, text], index) => (
        <Fragment key={index}>
          <Badge tone={tone}>{text(count)}</Badge>
          {" "}
        </Fragment>
      ))}
    </th>
  );
}
