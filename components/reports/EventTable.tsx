import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { formatTime } from "@/lib/platform/time.ts";
import type { EventSales } from "@/lib/reports/event_sales.ts";
import type { Formats } from "./formats.ts";

interface EventTableProps {
  events: EventSales[];
  formats: Formats;
  locale: string;
}

export function EventTable(
  { events, formats: { count, money, share }, locale }: EventTableProps,
): JSX.Element {
  if (events.length === 0) return <p class="muted">No event falls on these dates. Widen them above.</p>;
  return (
    <ScrollTable label="Sales by event">
      <thead>
        <tr>
          <th scope="col">Event</th>
          {["Revenue", "Tickets", "Full", "Checked in"].map((text) => (
            <th key={text} scope="col" class="number">{text}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {events.map((event) => (
          <tr key={event.id}>
            <th scope="row">
              <a href={`/admin/events/${event.slug}/report`}>{event.title}</a>{" "}
              {event.status === "cancelled" && <Badge tone="danger">Cancelled</Badge>}
              <p class="muted small nowrap">{formatTime(event.startsAt, event.timeZone, locale, "short")}</p>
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
