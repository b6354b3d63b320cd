import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import type { OpenSale } from "@/lib/box_office/open_sales.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";

export interface ListedSale extends OpenSale {
  nights: { event: Event; current: Hold }[];
  /** Missing for a colleague's. */
  resumeHref?: string;
}

/** Sales that still hold seats, to be taken up again or dropped. */
export function OpenSales({ sales, back }: { sales: ListedSale[]; back?: Event }): JSX.Element | null {
  const t = useWords();
  if (sales.length === 0) return null;
  return (
    <section class="notice warning" aria-labelledby="open-sales-title">
      <h2 class="notice-title" id="open-sales-title">
        {t("{count, plural, one {An unfinished sale} other {# unfinished sales}}", { count: sales.length })}
      </h2>
      <ul class="divided">
        {sales.map(({ id, clerk, buyer, nights, resumeHref }) => (
          <li key={id} class="spread">
            <div id={`sale-${id}`}>
              {buyer && <strong>{buyer}</strong>}
              {nights.map(({ event, current }) => (
                <p key={event.id}>
                  {t("{night}: {count, plural, one {# ticket} other {# tickets}}, held until {time}", {
                    night: nightName(event),
                    count: current.placeIds.length,
                    time: t.time(current.expiresAt, event.timeZone, "time"),
                  })}
                </p>
              ))}
              {!resumeHref && <p class="small">{t("{clerk} may still be at work on it.", { clerk })}</p>}
            </div>
            <form method="post" action="/admin/box-office" class="actions">
              {back && <input type="hidden" name="back" value={back.id} />}
              {resumeHref && (
                <a class="button primary" href={resumeHref} aria-describedby={`sale-${id}`}>{t("Resume")}</a>
              )}
              <button type="submit" class="button" name="drop" value={id} aria-describedby={`sale-${id}`}>
                {t("Drop")}
              </button>
            </form>
          </li>
        ))}
      </ul>
    </section>
  );
}
