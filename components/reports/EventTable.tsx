import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { EventSales } from "@/lib/reports/event_sales.ts";
import type { Formats } from "./formats.ts";

interface EventTableProps {
  events: EventSales[];
  formats: Formats;
}

export function EventTable(
  { events, formats: { count, money, share } }: EventTableProps,
): JSX.Element {
  const t = useWords();
  if (events.length === 0) {
    return <p class="muted">{t("No event falls on these dates. Widen them above.")}</p>;
  }
  return (
    <ScrollTable label={t("Sales by event")}>
      <thead>
        <tr>
          <th scope="col">{t("Event")}</th>
          {[t("Revenue"), t("Tickets"), t("Full"), t("Checked in")].map((text) => (
            <th key={text} scope="col" class="number">{text}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {events.map((event) => (
          <tr key={event.id}>
            <th scope="row">
              <a href={`/admin/events/${event.slug}/report`}>{event.title}</a>{" "}
              {event.status === "cancelled" && <Badge tone="danger">{t("Cancelled")}</Badge>}
              <p class="muted small nowrap">{t.time(event.startsAt, event.timeZone, "short")}</p>
            </th>
            <td class="number">{money(event.revenue)}</td>
            <td class="number">{count(event.tickets)}</td>
            <td class="number">{share(event.tickets, event.capacity)}</td>
            <td class="number">{count(event.checkedIn)}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}
