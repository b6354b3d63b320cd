import type { JSX } from "preact";
import { TranslateButton } from "@/components/i18n/TranslateButton.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type Event, type SalesState, salesState } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { may, type Role, type Staff } from "@/lib/staff/staff.ts";

const TABS = {
  details: { label: msg("Details"), role: "manager" },
  seats: { label: msg("Seats"), role: "manager" },
  orders: { label: msg("Orders"), role: "box_office" },
  promos: { label: msg("Promo codes"), role: "manager" },
  "add-ons": { label: msg("Add-ons"), role: "manager" },
  queue: { label: msg("Waiting room"), role: "manager" },
  waitlist: { label: msg("Waitlist"), role: "box_office" },
  write: { label: msg("Write"), role: "manager" },
  lists: { label: msg("Lists"), role: "box_office" },
  report: { label: msg("Report"), role: "manager" },
  settlement: { label: msg("Settlement"), role: "manager" },
  copy: { label: msg("More dates"), role: "manager" },
  cancel: { label: msg("Cancellation"), role: "manager" },
} satisfies Record<string, { label: Message; role: Role }>;

type Tab = keyof typeof TABS;

const STATES: Record<SalesState, [label: Message, tone: Tone]> = {
  draft: [msg("Draft"), "neutral"],
  not_yet: [msg("Sales open later"), "info"],
  open: [msg("On sale"), "success"],
  paused: [msg("Paused"), "warning"],
  closed: [msg("Sales closed"), "neutral"],
  cancelled: [msg("Cancelled"), "danger"],
};

/** The heading and tabs of every page about one event. */
export function EventTabs(
  { event, staff, current }: { event: Event; staff: Staff; current: Tab },
): JSX.Element {
  const t = useWords();
  const tabs = (Object.keys(TABS) as Tab[]).filter((tab) =>
    tab === current || (may(staff, TABS[tab].role, event.id) && !(tab === "copy" && staff.eventIds))
  );
  const when = t.time(event.startsAt, event.timeZone);
  return (
    <>
      <PageHead
        title={event.title}
        back={may(staff, "manager") ? { href: "/admin/events", label: t("Events") } : undefined}
        lead={
          <>
            {when} · {event.venueName} <EventBadges event={event} />
          </>
        }
      >
        {current === "details" && !staff.eventIds && <TranslateButton showId={event.showId} />}
        <a class="button" href={`/events/${event.slug}`}>
          {event.status === "draft" ? t("Preview") : t("View as a buyer")}
        </a>
      </PageHead>
      <nav class="tabs cluster" aria-label={t("Event")}>
        {tabs.map((tab) => (
          <a key={tab} href={hrefOf(event, tab)} aria-current={tab === current ? "page" : undefined}>
            {t(TABS[tab].label)}
          </a>
        ))}
      </nav>
    </>
  );
}

export function EventBadges({ event }: { event: Event }): JSX.Element {
  const t = useWords();
  const [label, tone] = STATES[salesState(event)];
  return (
    <>
      {event.label && <Badge tone="accent">{event.label}</Badge>} <Badge tone={tone}>{t(label)}</Badge>{" "}
      {event.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
    </>
  );
}

function hrefOf({ slug }: Event, tab: Tab): string {
  if (tab === "lists") return `/admin/door/${slug}/lists`;
  if (tab === "orders") return `/admin/orders?event=${slug}`;
  return tab === "details" ? `/admin/events/${slug}` : `/admin/events/${slug}/${tab}`;
}
