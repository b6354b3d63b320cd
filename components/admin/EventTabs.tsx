import type { JSX } from "preact";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type Event, type SalesState, salesState } from "@/lib/events/event.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { may, type Role, type Staff } from "@/lib/staff/staff.ts";

const TABS = {
  details: { label: "Details", role: "manager" },
  seats: { label: "Seats", role: "manager" },
  orders: { label: "Orders", role: "box_office" },
  promos: { label: "Promo codes", role: "manager" },
  queue: { label: "Waiting room", role: "manager" },
  waitlist: { label: "Waitlist", role: "box_office" },
  report: { label: "Report", role: "manager" },
  copy: { label: "More dates", role: "manager" },
  cancel: { label: "Cancellation", role: "manager" },
} satisfies Record<string, { label: string; role: Role }>;

type Tab = keyof typeof TABS;

const STATES: Record<SalesState, [label: string, tone: Tone]> = {
  draft: ["Draft", "neutral"],
  not_yet: ["Sales open later", "info"],
  open: ["On sale", "success"],
  paused: ["Paused", "warning"],
  closed: ["Sales closed", "neutral"],
  cancelled: ["Cancelled", "danger"],
};

/** The heading and tabs of every page about one event. */
export function EventTabs(
  { event, staff, current, locale }: { event: Event; staff: Staff; current: Tab; locale: string },
): JSX.Element {
  const tabs = (Object.keys(TABS) as Tab[]).filter((tab) =>
    tab === current || (may(staff, TABS[tab].role, event.id) && !(tab === "copy" && staff.eventIds))
  );
  const when = formatTime(event.startsAt, event.timeZone, locale);
  return (
    <>
      <PageHead
        title={event.title}
        back={may(staff, "manager") ? { href: "/admin/events", label: "Events" } : undefined}
        lead={
          <>
            {when} · {event.venueName} <EventBadges event={event} />
          </>
        }
      >
        <a class="button" href={`/events/${event.slug}`}>
          {event.status === "draft" ? "Preview" : "View as a buyer"}
        </a>
      </PageHead>
      <nav class="tabs cluster" aria-label="Event">
        {tabs.map((tab) => (
          <a key={tab} href={hrefOf(event, tab)} aria-current={tab === current ? "page" : undefined}>
            {TABS[tab].label}
          </a>
        ))}
      </nav>
    </>
  );
}

export function EventBadges({ event }: { event: Event }): JSX.Element {
  const [label, tone] = STATES[salesState(event)];
  return (
    <>
      <Badge tone={tone}>{label}</Badge> {event.testMode && <Badge tone="warning">Test mode</Badge>}
    </>
  );
}

function hrefOf({ slug }: Event, tab: Tab): string {
  if (tab === "orders") return `/admin/orders?event=${slug}`;
  return tab === "details" ? `/admin/events/${slug}` : `/admin/events/${slug}/${tab}`;
}
