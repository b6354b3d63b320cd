import type { JSX } from "preact";
import { BasketReminder } from "@/components/checkout/BasketReminder.tsx";
import { EventImage } from "@/components/event/EventImage.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { SeasonList } from "@/components/seasons/SeasonList.tsx";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { LinkedText } from "@/components/ui/LinkedText.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import { type Message, msg, time } from "@/lib/i18n/message.ts";
import type { Availability } from "@/lib/inventory/availability.ts";
import type { PriceRange } from "@/lib/pricing/price_range.ts";
import type { ListedSeason } from "@/lib/seasons/listed_seasons.ts";
import { byMonth, dayAndTime, monthName } from "./calendar_words.ts";
import { MonthChips, type Months } from "./MonthChips.tsx";
import { priceLine } from "./price_line.ts";

export interface OfferedDate extends Event {
  availability: Availability;
  price: PriceRange | null;
}

export interface ShowPageData {
  show: Show;
  /** Every date to come. */
  run: Event[];
  /** Those on this page. */
  dates: OfferedDate[];
  months: Months | null;
  seasons: ListedSeason[];
  hasBasket: boolean;
}

export function ShowPage({ show, run, dates, months, seasons, hasBasket }: ShowPageData): JSX.Element {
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
          {show.genre && <p class="eyebrow">{show.genre}</p>}
          <h1>{show.title}</h1>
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
          </dl>
          {show.testMode && (
            <p class="cluster small muted">
              <Badge tone="warning">{t("Test mode")}</Badge>{" "}
              {t("No money moves, and tickets are marked TEST.")}
            </p>
          )}
        </div>
      </div>
      <SeasonList seasons={seasons} />
      <div class={show.description ? "two-column" : undefined}>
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
        {show.description && (
          <section class="stack prose" aria-labelledby="about-title">
            <h2 id="about-title">{t("About")}</h2>
            <p class="keep-lines">
              <LinkedText text={show.description} />
            </p>
          </section>
        )}
      </div>
    </>
  );
}

function DateRow({ show, date }: { show: Show; date: OfferedDate }): JSX.Element {
  const t = useWords();
  const [state, tone] = stateOf(date);
  const own = [date.title !== show.title && date.title, date.venueId !== show.venueId && date.venueName];
  return (
    <li>
      <div>
        <a href={`/events/${date.slug}`}>
          <time datetime={date.startsAt.toISOString()}>{dayAndTime(t, date)}</time>
          {date.label && (
            <>
              {" "}
              <Badge tone="accent">{date.label}</Badge>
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

function stateOf(date: OfferedDate): [Message, Tone] {
  const state = salesState(date);
  if (state === "draft") return [msg("Draft"), "neutral"];
  if (date.availability === "none") return [msg("Sold out"), "neutral"];
  if (state === "not_yet") {
    return [msg("On sale {date}", { date: time(date.salesOpenAt!, date.timeZone, "date") }), "info"];
  }
  if (state !== "open") {
    return [state === "paused" ? msg("Sales paused") : msg("Online sales closed"), "neutral"];
  }
  return date.availability === "few"
    ? [msg("Few tickets left"), "warning"]
    : [msg("Tickets available"), "success"];
}
