import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { priceLine } from "@/components/show/price_line.ts";
import { Badge } from "@/components/ui/Badge.tsx";
import { eventPath } from "@/lib/events/season_event.ts";
import { seasonDates } from "@/lib/orders/season_wording.ts";
import type { ListedSeason } from "@/lib/seasons/listed_seasons.ts";

interface SeasonListProps {
  seasons?: ListedSeason[];
  /** For the counter, where a season is sold and not shown. */
  saleHref?(offer: ListedSeason["offer"]): string;
}

/** Nothing at a venue that has no season on sale. */
export function SeasonList({ seasons = [], saleHref }: SeasonListProps): JSX.Element | null {
  const t = useWords();
  if (seasons.length === 0) return null;
  return (
    <ul class="season-list plain-list" aria-label={t("Season tickets")}>
      {seasons.map(({ offer, price }) => (
        <li key={offer.season.id} class="season-card">
          <div>
            <p class="eyebrow">{t("Season ticket")}</p>
            <h2>
              <a href={saleHref?.(offer) ?? eventPath(offer)}>{t.own(offer.title)}</a>
            </h2>
            <p class="muted small">{t(seasonDates(offer.season.nights))} · {offer.venueName}</p>
          </div>
          <p class="cluster">
            <strong>{price && t(priceLine(price))}</strong>
            {offer.status === "paused" && <Badge tone="info">{t("Sales paused")}</Badge>}
            {offer.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
            <span class="button small" aria-hidden="true">
              {saleHref ? t("Sell tickets") : t("Choose your seats")}
            </span>
          </p>
        </li>
      ))}
    </ul>
  );
}
