import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Event } from "@/lib/events/event.ts";
import { briefVisitFacts } from "@/lib/events/visit_facts.ts";
import { BuyBox, type BuyBoxProps } from "./BuyBox.tsx";
import { EventImage } from "./EventImage.tsx";
import { VisitFacts } from "./VisitFacts.tsx";

export function EventHero({ event, buying }: { event: Event; buying: BuyBoxProps }): JSX.Element {
  const t = useWords();
  return (
    <div class="event-hero">
      <EventImage imageId={event.imageId} sizes="(min-width: 72rem) 32rem, (min-width: 48rem) 45vw, 100vw" />
      <div class="stack">
        {event.genre && <p class="eyebrow">{t.own(event.genre)}</p>}
        <h1>{t.own(event.title)}</h1>
        {event.artist && <p class="lead">{event.artist}</p>}
        <dl class="key-values">
          <dt>{t("When")}</dt>
          <dd>
            <time datetime={event.startsAt.toISOString()}>
              {t.time(event.startsAt, event.timeZone)}
            </time>{" "}
            {event.label && <Badge tone="accent">{t.own(event.label)}</Badge>}
          </dd>
          <dt>{t("Where")}</dt>
          <dd>{[event.venueName, event.venueAddress].filter(Boolean).join(", ")}</dd>
          <VisitFacts facts={briefVisitFacts(event)} />
        </dl>
        {event.testMode && (
          <p class="cluster small muted">
            <Badge tone="warning">{t("Test mode")}</Badge> {t("No money moves, and tickets are marked TEST.")}
          </p>
        )}
        <BuyBox {...buying} />
      </div>
    </div>
  );
}
