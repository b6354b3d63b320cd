import type { JSX } from "preact";
import { TranslateButton } from "@/components/i18n/TranslateButton.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Show } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";

const TABS = {
  dates: msg("Dates"),
  details: msg("Details and prices"),
  add: msg("Add dates"),
  promos: msg("Promo codes"),
  "add-ons": msg("Add-ons"),
  blocks: msg("Blocks of seats"),
  write: msg("Write to ticket holders"),
  settlement: msg("Settlement"),
};

type Tab = keyof typeof TABS;

/** The heading and tabs of every page about a show. All are for managers of all events. */
export function ShowTabs({ show, current }: { show: Show; current: Tab }): JSX.Element {
  const t = useWords();
  const dates = t("{count, plural, one {# date} other {# dates}}", { count: show.dateCount });
  return (
    <>
      <PageHead
        title={show.title}
        back={{ href: "/admin/events", label: t("Events") }}
        lead={
          <>
            {dates} · {show.venueName} {show.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
          </>
        }
      >
        <TranslateButton showId={show.id} />
        <a class="button" href={`/shows/${show.slug}`}>{t("View as a buyer")}</a>
      </PageHead>
      <nav class="tabs cluster" aria-label={t("Show")}>
        {(Object.keys(TABS) as Tab[]).map((tab) => (
          <a
            key={tab}
            href={`/admin/shows/${show.slug}${tab === "dates" ? "" : `/${tab}`}`}
            aria-current={tab === current ? "page" : undefined}
          >
            {t(TABS[tab])}
          </a>
        ))}
      </nav>
    </>
  );
}
