import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Season } from "@/lib/seasons/season.ts";
import { nightsLeft, whyHeldUp } from "@/lib/seasons/season_offer.ts";

export function SeasonBadges({ season }: { season: Season }): JSX.Element {
  const t = useWords();
  const { status, nights } = season;
  return (
    <>
      {status === "draft"
        ? <Badge>{t("Draft")}</Badge>
        : nightsLeft(season).length === 0
        ? <Badge>{t("Over")}</Badge>
        : status === "paused" || whyHeldUp(season)
        ? <Badge tone="warning">{t("Sales paused")}</Badge>
        : <Badge tone="success">{t("On sale")}</Badge>}{" "}
      {nights.some(({ testMode }) => testMode) && <Badge tone="warning">{t("Test mode")}</Badge>}
    </>
  );
}
