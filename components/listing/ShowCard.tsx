import type { JSX } from "preact";
import { EventImage } from "@/components/event/EventImage.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { priceLine } from "@/components/show/price_line.ts";
import { Badge } from "@/components/ui/Badge.tsx";
import type { ListedShow } from "@/lib/search/search.ts";
import { runLine, salesNotice } from "./listing_words.ts";

export function ShowCard(
  { show, soldOut }: { show: ListedShow; soldOut: boolean },
): JSX.Element {
  const t = useWords();
  const { event, dates, firstStartsAt, price } = show;
  const { title, artist, genre, imageId } = dates > 1 ? show.show : event;
  const write = (at: Date, style: "date" | "time"): string => t.time(at, event.timeZone, style);
  const notice = salesNotice(show, soldOut);
  return (
    <li class="event-card">
      <EventImage imageId={imageId} sizes="(min-width: 40rem) 24rem, 100vw" loading="lazy" />
      <p class="eyebrow">
        <time datetime={firstStartsAt.toISOString()}>
          {write(firstStartsAt, "date")} · {write(firstStartsAt, "time")}
        </time>
      </p>
      <h2>
        <a href={dates > 1 ? `/shows/${show.show.slug}` : `/events/${event.slug}`}>{t.own(title)}</a>
      </h2>
      {artist && <p>{artist}</p>}
      <p class="muted small">{[t.own(genre), event.venueName].filter(Boolean).join(" · ")}</p>
      {dates > 1 && <p class="muted small">{t(runLine(show))}</p>}
      <p class="cluster">
        <strong>{price && t(priceLine(price))}</strong>
        {dates === 1 && event.label && <Badge tone="accent">{t.own(event.label)}</Badge>}
        {notice && <Badge tone="info">{t(notice)}</Badge>}
        {event.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
      </p>
    </li>
  );
}
