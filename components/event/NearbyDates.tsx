import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { priceLine } from "@/components/show/price_line.ts";
import { type OfferedDate, salesBadge } from "@/components/show/sales_badge.ts";
import { Badge } from "@/components/ui/Badge.tsx";

export interface NearbyDatesProps {
  showSlug: string;
  dates: OfferedDate[];
  currentId: number;
}

/** The dates of a run around the one that is open. */
export function NearbyDates({ showSlug, dates, currentId }: NearbyDatesProps): JSX.Element {
  const t = useWords();
  return (
    <nav class="stack-small" aria-label={t("Dates")}>
      <ul class="date-strip plain-list">
        {dates.map((date) => {
          const [state, tone] = salesBadge(date);
          return (
            <li key={date.id}>
              <a href={`/events/${date.slug}`} aria-current={date.id === currentId ? "true" : undefined}>
                <strong>
                  {t.time(date.startsAt, date.timeZone, "date")} <br />
                  {t.time(date.startsAt, date.timeZone, "time")}
                </strong>{" "}
                <span>
                  {[t.own(date.label), date.price && t(priceLine(date.price))].filter(Boolean).join(" · ")}
                </span>{" "}
                <Badge tone={tone}>{t(state)}</Badge>
              </a>
            </li>
          );
        })}
      </ul>
      <p>
        <a class="chip" href={`/shows/${showSlug}`}>{t("All dates")}</a>
      </p>
    </nav>
  );
}
