import type { JSX } from "preact";
import { EventImage } from "@/components/event/EventImage.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { type Message, money, msg, time, verbatim } from "@/lib/i18n/message.ts";
import { allInPrices } from "@/lib/pricing/prices.ts";
import type { Show } from "@/lib/search/search.ts";

export function ShowCard(
  { show, soldOut }: { show: Show; soldOut: boolean },
): JSX.Element {
  const t = useWords();
  const { event, dates, firstStartsAt, lastStartsAt } = show;
  const write = (at: Date, style: "date" | "time"): string => t.time(at, event.timeZone, style);
  const price = priceLine(event);
  const notice = salesNotice(event) ??
    (soldOut && (dates > 1 ? msg("This date is sold out") : msg("Sold out")));
  return (
    <li class="event-card">
      <EventImage imageId={event.imageId} sizes="(min-width: 40rem) 24rem, 100vw" loading="lazy" />
      <p class="eyebrow">
        <time datetime={firstStartsAt.toISOString()}>
          {write(firstStartsAt, "date")} · {write(firstStartsAt, "time")}
        </time>
      </p>
      <h2>
        <a href={`/events/${event.slug}`}>{event.title}</a>
      </h2>
      {event.artist && <p>{event.artist}</p>}
      <p class="muted small">{[event.genre, event.venueName].filter(Boolean).join(" · ")}</p>
      {dates > 1 && (
        <p class="muted small">
          {t("{dates, plural, one {# performance} other {# performances}}, until {last}", {
            dates,
            last: write(lastStartsAt, "date"),
          })}
        </p>
      )}
      <p class="cluster">
        <strong>{price && t(price)}</strong>
        {notice && <Badge tone="info">{t(notice)}</Badge>}
        {event.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
      </p>
    </li>
  );
}

function priceLine(event: Event): Message | null {
  const amounts = allInPrices(event, event.prices.map(({ category }) => category)).map(({ amount }) =>
    amount
  );
  if (amounts.length === 0) return null;
  const [lowest, highest] = [Math.min(...amounts), Math.max(...amounts)];
  if (highest === 0) return msg("Free");
  const price = money(lowest, event.currency);
  return lowest < highest ? msg("From {price}", { price }) : verbatim(price);
}

function salesNotice(event: Event): Message | null {
  const state = salesState(event);
  if (state === "not_yet") {
    return msg("On sale {date}", { date: time(event.salesOpenAt!, event.timeZone, "date") });
  }
  return state === "paused" ? msg("Sales paused") : state === "closed" ? msg("Online sales closed") : null;
}
