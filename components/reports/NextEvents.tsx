import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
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
}

const LINKS: { label: Message; role: Role; href: (slug: string) => string }[] = [
  { label: msg("Report"), role: "manager", href: (slug) => `/admin/events/${slug}/report` },
  { label: msg("Sell"), role: "box_office", href: (slug) => `/admin/box-office/${slug}` },
  { label: msg("Scan"), role: "door", href: (slug) => `/admin/door/${slug}` },
];

export function NextEvents(
  { dashboard: { events, moreEvents, freshness }, staff }: NextEventsProps,
): JSX.Element {
  const t = useWords();
  if (events.length === 0) {
    return mayUnconfined(staff, "manager")
      ? (
        <EmptyState
          title={t("No events to come")}
          action={{ href: "/admin/events/new", label: t("New event") }}
        >
          {t("Your next events and their sales will be here.")}
        </EmptyState>
      )
      : (
        <EmptyState title={t("No events to come")} action={{ href: "/", label: t("See what's on") }}>
          {t("None of your events is still to come. Ask a manager if one is missing.")}
        </EmptyState>
      );
  }
  const manages = may(staff, "manager");
  return (
    <section class="stack">
      <div class="spread">
        <h2>{t("Next events")}</h2>
        <Age freshness={freshness} refreshable={manages} />
      </div>
      <ul class="grid plain-list">
        {events.map((event) => <NextEvent key={event.id} event={event} staff={staff} />)}
      </ul>
      {moreEvents && (
        <p>
          <a href={manages ? "/admin/events" : "/admin/door"}>{t("All events")}</a>
        </p>
      )}
    </section>
  );
}

function NextEvent(
  { event, staff }: { event: EventSales; staff: Staff },
): JSX.Element {
  const t = useWords();
  const { count, money } = formatsFor(event.currency, t.locale);
  const { tickets, capacity, checkedIn, revenue } = event;
  const counts = { sold: count(tickets), places: count(capacity) };
  const manages = may(staff, "manager");
  return (
    <EventCard
      event={event}
      heading="h3"
      href={manages ? `/admin/events/${event.slug}` : undefined}
    >
      <div class="stack-small">
        <progress value={tickets} max={capacity} aria-label={t("Sold: {title}", { title: event.title })} />
        <p class="spread small">
          <span>
            {checkedIn > 0
              ? t("{sold} of {places} sold, {checkedIn} in", { ...counts, checkedIn: count(checkedIn) })
              : t("{sold} of {places} sold", counts)}
          </span>
          {manages && <strong>{money(revenue)}</strong>}
        </p>
      </div>
      <div class="actions">
        {LINKS.filter(({ role }) => may(staff, role)).map(({ label, href }) => (
          <a
            key={label.id}
            class="button small"
            href={href(event.slug)}
            aria-label={`${t(label)}: ${event.title}`}
          >
            {t(label)}
          </a>
        ))}
      </div>
    </EventCard>
  );
}
