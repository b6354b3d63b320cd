import type { JSX } from "preact";
import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { About } from "@/components/event/About.tsx";
import { BuyBox, type BuyBoxProps } from "@/components/event/BuyBox.tsx";
import { EventImage } from "@/components/event/EventImage.tsx";
import { VisitFacts } from "@/components/event/VisitFacts.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { SeasonList } from "@/components/seasons/SeasonList.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import { briefVisitFacts } from "@/lib/events/visit_facts.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { PriceRange } from "@/lib/pricing/price_range.ts";
import type { ListedSeason } from "@/lib/seasons/listed_seasons.ts";
import { byMonth, dayAndTime, monthName } from "./calendar_words.ts";
import { MonthChips, type Months } from "./MonthChips.tsx";
import { priceLine } from "./price_line.ts";
import { type OfferedDate, salesBadge } from "./sales_badge.ts";

export interface ShowPageData {
  show: Show;
  /** Every date to come. */
  run: Event[];
  /** Those on this page. */
  dates: OfferedDate[];
  months: Months | null;
  seasons: ListedSeason[];
  /** Over the whole run. */
  price: PriceRange | null;
  hasBasket: boolean;
}

export function ShowPage(data: ShowPageData): JSX.Element {
  const { show, run, dates, months, seasons, hasBasket } = data;
  const t = useWords();
  const [first, last] = [run[0], run.at(-1)].map((date) =>
    date && t.time(date.startsAt, date.timeZone, "date")
  );
  return (
    <>
      {run.some(({ status }) => status === "draft") && (
        <Notice tone="warning" title={t("Preview")}>
          {t("Only staff can see the dates that are drafts.")}{" "}
          <a href={`/admin/shows/${show.slug}`}>{t("Back to editing")}</a>
        </Notice>
      )}
      {hasBasket && <BasketReminder />}
      <div class="event-hero">
        <EventImage imageId={show.imageId} sizes="(min-width: 72rem) 32rem, (min-width: 48rem) 45vw, 100vw" />
        <div class="stack">
          {show.genre && <p class="eyebrow">{t.own(show.genre)}</p>}
          <h1>{t.own(show.title)}</h1>
          {show.artist && <p class="lead">{show.artist}</p>}
          <dl class="key-values">
            {first && last && (
              <>
                <dt>{t("When")}</dt>
                <dd>{first === last ? first : t("{first} to {last}", { first, last })}</dd>
              </>
            )}
            <dt>{t("Where")}</dt>
            <dd>{[show.venueName, show.venueAddress].filter(Boolean).join(", ")}</dd>
            <VisitFacts facts={briefVisitFacts(show)} />
          </dl>
          {show.testMode && (
            <p class="cluster small muted">
              <Badge tone="warning">{t("Test mode")}</Badge>{" "}
              {t("No money moves, and tickets are marked TEST.")}
            </p>
          )}
          {run.length > 0 && <BuyBox {...buying(data)} />}
        </div>
      </div>
      <SeasonList seasons={seasons} />
      <div class={show.description || show.accessInfo ? "two-column" : undefined}>
        <section id="dates" class="stack" aria-labelledby="dates-title">
          <h2 id="dates-title">{t("Choose a date")}</h2>
          <MonthChips months={months} href={`/shows/${show.slug}?month=MONTH#dates`} />
          {dates.length === 0 && (
            <EmptyState
              title={t("No dates to come")}
              action={{ href: "/", label: t("See everything that's on") }}
            />
          )}
          {[...byMonth(dates)].map(([month, dates]) => (
            <div key={month} class="stack-small">
              <h3>{monthName(t, month)}</h3>
              <ul class="show-dates plain-list">
                {dates.map((date) => <DateRow key={date.id} show={show} date={date} />)}
              </ul>
            </div>
          ))}
        </section>
        <About of={show} />
      </div>
    </>
  );
}

function DateRow({ show, date }: { show: Show; date: OfferedDate }): JSX.Element {
  const t = useWords();
  const [state, tone] = salesBadge(date);
  const own = [
    date.title !== show.title && t.own(date.title),
    date.venueId !== show.venueId && date.venueName,
  ];
  return (
    <li>
      <div>
        <a href={`/events/${date.slug}`}>
          <time datetime={date.startsAt.toISOString()}>{dayAndTime(t, date)}</time>
          {date.label && (
            <>
              {" "}
              <Badge tone="accent">{t.own(date.label)}</Badge>
            </>
          )}
        </a>
        {own.some(Boolean) && <p class="small muted">{own.filter(Boolean).join(" · ")}</p>}
      </div>
      <p class="cluster">
        {date.price && <span class="muted">{t(priceLine(date.price))}</span>}
        {date.testMode && !show.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
        <Badge tone={tone}>{t(state)}</Badge>
      </p>
    </li>
  );
}

/** Of the run as a whole. It is called sold out only if every date is on this page to show that. */
function buying({ run, dates, price }: ShowPageData): BuyBoxProps {
  const choose = { href: "#dates", label: msg("Choose a date") };
  const isOpen = (date: Event): boolean => salesState(date) === "open";
  const [opening] = run.filter((date) => salesState(date) === "not_yet")
    .sort((a, b) => +a.salesOpenAt! - +b.salesOpenAt!);
  if (opening && !run.some(isOpen)) {
    const next = { href: `/events/${opening.slug}/alert?anyDate`, label: msg("Tell me when sales open") };
    return { price, badge: salesBadge({ ...opening, price, availability: "plenty" }), next };
  }
  const best =
    ["plenty", "few"].flatMap((level) =>
      dates.filter((date) => isOpen(date) && date.availability === level)
    )[0];
  if (best) return { price, badge: salesBadge(best), next: choose };
  const states = dates.map((date) => salesBadge(date));
  const isAlike = dates.length === run.length && states.every(([{ id }]) => id === states[0][0].id);
  return { price, badge: isAlike ? states[0] : null, next: { ...choose, label: msg("All dates") } };
}
