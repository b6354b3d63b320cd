import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { seasonDates } from "@/lib/orders/season_wording.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { nightsLeft, whyHeldUp, whyQueued } from "@/lib/seasons/season_offer.ts";
import { SeasonBadges } from "./SeasonBadges.tsx";

const TABS: [path: string, label: Message][] = [
  ["", msg("Details and prices")],
  ["/subscribers", msg("Subscribers")],
  ["/renewal", msg("Renewal")],
];

/** The top of each of a season's admin pages. `tab` is the page's path under the season's. */
export function SeasonHead({ season, tab }: { season: Season; tab: string }): JSX.Element {
  const t = useWords();
  const { slug, title, status, nights } = season;
  const heldUp = whyHeldUp(season) ?? whyQueued(season);
  return (
    <>
      <PageHead
        title={title}
        lead={
          <>
            <SeasonBadges season={season} /> {nights.length > 0 && t(seasonDates(nights))}
          </>
        }
        back={{ href: "/admin/seasons", label: t("Seasons") }}
      >
        {nights.length > 0 && <a class="button" href={`/seasons/${slug}`}>{t("See the buyers' page")}</a>}
        {status !== "draft" && nightsLeft(season).length > 0 && (
          <a class="button" href={`/admin/box-office/season.${slug}`}>{t("Sell tickets")}</a>
        )}
      </PageHead>
      <nav class="tabs cluster" aria-label={t("This season")}>
        {TABS.map(([path, label]) => (
          <a
            key={path}
            href={`/admin/seasons/${slug}${path}`}
            aria-current={path === tab ? "page" : undefined}
          >
            {t(label)}
          </a>
        ))}
      </nav>
      {heldUp && (
        <Notice tone="warning" title={t("This season cannot be sold online yet")}>{t(heldUp)}</Notice>
      )}
    </>
  );
}
