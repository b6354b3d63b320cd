import type { JSX } from "preact";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { type Event, labelledTitle } from "@/lib/events/event.ts";
import type { Message } from "@/lib/i18n/message.ts";

interface NightChoicesProps {
  events: Event[];
  /** Slugs. */
  chosen: string[];
  error?: Message;
  hint: string;
}

/** A longer run is folded, unless one of its dates is chosen. */
const MOST_UNFOLDED = 3;

/** Posts `event=<slug>` for each. */
export function NightChoices({ events, chosen, error, hint }: NightChoicesProps): JSX.Element {
  const t = useWords();
  const choice = (event: Event): JSX.Element => (
    <label key={event.id} class="check">
      <input type="checkbox" name="event" value={event.slug} checked={chosen.includes(event.slug)} />
      <span>
        {labelledTitle(event)} <span class="muted">{t.time(event.startsAt, event.timeZone)}</span>{" "}
        <EventBadges event={event} />
      </span>
    </label>
  );
  return (
    <fieldset class="card stack">
      <legend>{t("Performances")}</legend>
      <p class="hint">{hint}</p>
      {error && <Notice tone="warning">{t(error)}</Notice>}
      {[...Map.groupBy(events, ({ venueId }) => venueId)].map(([venueId, own]) => (
        <fieldset key={venueId} class="stack-small">
          <legend>{own[0].venueName}</legend>
          {[...Map.groupBy(own, ({ showId }) =>
            showId)].map(([showId, dates]) =>
              dates.length <= MOST_UNFOLDED ? dates.map(choice) : (
                <details
                  key={showId}
                  class="disclosure"
                  open={dates.some(({ slug }) => chosen.includes(slug))}
                >
                  <summary>
                    {t("{title}: {count, number} dates", { title: dates[0].title, count: dates.length })}
                  </summary>
                  <div class="stack-small">{dates.map(choice)}</div>
                </details>
              )
            )}
        </fieldset>
      ))}
    </fieldset>
  );
}
