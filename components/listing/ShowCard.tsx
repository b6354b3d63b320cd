import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { allInPrices } from "@/lib/pricing/prices.ts";
import type { Show } from "@/lib/search/search.ts";

export function ShowCard(
  { show, soldOut, locale }: { show: Show; soldOut: boolean; locale: string },
): JSX.Element {
  const { event, dates, firstStartsAt, lastStartsAt } = show;
  const write = (at: Date, style: "date" | "time"): string => formatTime(at, event.timeZone, locale, style);
  const notice = salesNotice(event, locale) ??
    (soldOut && (dates > 1 ? "This date is sold out" : "Sold out"));
  return (
    <li class="event-card">
      {event.imageId
        ? <img class="event-image" src={`/images/${event.imageId}`} alt="" loading="lazy" />
        : <div class="event-image" />}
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
      {dates > 1 && <p class="muted small">{dates} performances, until {write(lastStartsAt, "date")}</p>}
      <p class="cluster">
        <strong>{priceLine(event, locale)}</strong>
        {notice && <Badge tone="info">{notice}</Badge>}
        {event.testMode && <Badge tone="warning">Test mode</Badge>}
      </p>
    </li>
  );
}

function priceLine(event: Event, locale: string): string {
  const amounts = allInPrices(event, event.prices.map(({ category }) => category)).map(({ amount }) =>
    amount
  );
  if (amounts.length === 0) return "";
  const [lowest, highest] = [Math.min(...amounts), Math.max(...amounts)];
  if (highest === 0) return "Free";
  return `${lowest < highest ? "From " : ""}${formatMoney(lowest, event.currency, locale)}`;
}

function salesNotice(event: Event, locale: string): string | null {
  const state = salesState(event);
  if (state === "not_yet") return `On sale ${formatTime(event.salesOpenAt!, event.timeZone, locale, "date")}`;
  return state === "paused" ? "Sales paused" : state === "closed" ? "Online sales closed" : null;
}
