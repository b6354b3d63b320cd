import type { JSX } from "preact";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { Dashboard } from "@/lib/reports/dashboard.ts";
import type { EventSales } from "@/lib/reports/event_sales.ts";
import { may, mayUnconfined, type Role, type Staff } from "@/lib/staff/staff.ts";
import { Age } from "./Age.tsx";
import { EventCard } from "./EventCard.tsx";
import { formatsFor } from "./formats.ts";

interface NextEventsProps {
  dashboard: Dashboard;
  staff: Staff;
  locale: string;
}

const LINKS: { label: string; role: Role; href: (slug: string) => string }[] = [
  { label: "Report", role: "manager", href: (slug) => `/admin/events/${slug}/report` },
  { label: "Sell", role: "box_office", href: (slug) => `/admin/box-office/${slug}` },
  { label: "Scan", role: "door", href: (slug) => `/admin/door/${slug}` },
];

export function NextEvents(
  { dashboard: { events, moreEvents, freshness }, staff, locale }: NextEventsProps,
): JSX.Element {
  if (events.length === 0) {
    return mayUnconfined(staff, "manager")
      ? (
        <EmptyState title="No events to come" action={{ href: "/admin/events/new", label: "New event" }}>
          Your next events and their sales will be here.
        </EmptyState>
      )
      : (
        <EmptyState title="No events to come" action={{ href: "/", label: "See what's on" }}>
          None of your events is still to come. Ask a manager if one is missing.
        </EmptyState>
      );
  }
  const manages = may(staff, "manager");
  return (
    <section class="stack">
      <div class="spread">
        <h2>Next events</h2>
        <Age freshness={freshness} refreshable={manages} />
      </div>
      <ul class="grid plain-list">
        {events.map((event) => <NextEvent key={event.id} event={event} staff={staff} locale={locale} />)}
      </ul>
      {moreEvents && (
        <p>
          <a href={manages ? "/admin/events" : "/admin/door"}>All events</a>
        </p>
      )}
    </section>
  );
}

function NextEvent(
  { event, staff, locale }: { event: EventSales; staff: Staff; locale: string },
): JSX.Element {
  const { count, money } = formatsFor(event.currency, locale);
  const { tickets, capacity, checkedIn, revenue } = event;
  const manages = may(staff, "manager");
  return (
    <EventCard
      event={event}
      locale={locale}
      heading="h3"
      href={manages ? `/admin/events/${event.slug}` : undefined}
    >
      <div class="stack-small">
        <progress value={tickets} max={capacity} aria-label={`Sold: ${event.title}`} />
        <p class="spread small">
          <span>{count(tickets)} of {count(capacity)} sold{checkedIn > 0 && `, ${count(checkedIn)} in`}</span>
          {manages && <strong>{money(revenue)}</strong>}
        </p>
      </div>
      <div class="actions">
        {LINKS.filter(({ role }) => may(staff, role)).map(({ label, href }) => (
          <a key={label} class="button small" href={href(event.slug)} aria-label={`${label}: ${event.title}`}>
            {label}
          </a>
        ))}
      </div>
    </EventCard>
  );
}
