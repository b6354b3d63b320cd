import type { ComponentChildren, JSX } from "preact";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { dayAndTime } from "@/components/show/calendar_words.ts";
import { MOST_COUNTED } from "@/lib/box_office/places_left.ts";
import type { Event } from "@/lib/events/event.ts";

interface DatesToSellProps {
  events: Event[];
  /** By event id. */
  free: Map<number, number>;
  /** `name` tells the date from the others, for a screen reader. */
  action(event: Event, name: string): ComponentChildren;
}

/** A card for each show, the soonest first, with what a caller asks about each date. */
export function DatesToSell({ events, free, action }: DatesToSellProps): JSX.Element {
  const t = useWords();
  return (
    <>
      {[...Map.groupBy(events, ({ showId }) => showId)].map(([showId, dates]) => (
        <section key={showId} class="card stack-small">
          <h2>{dates[0].title}</h2>
          <p class="muted small">{dates[0].venueName}</p>
          <ul class="divided">
            {dates.map((event) => {
              const when = dayAndTime(t, event);
              const count = free.get(event.id) ?? 0;
              const own = (["title", "venueName"] as const).filter((name) =>
                event[name] !== dates[0][name]
              );
              return (
                <li key={event.id} class="spread">
                  <div>
                    <strong>{when}</strong> <EventBadges event={event} />
                    <p class="muted small">
                      {own.map((name) => `${event[name]} · `)}
                      {count >= MOST_COUNTED
                        ? t("At least {count, number} places free", { count })
                        : t("{free, plural, =0 {Sold out} one {# place free} other {# places free}}", {
                          free: count,
                        })}
                    </p>
                  </div>
                  {action(event, dates.length > 1 ? `${event.title}, ${when}` : event.title)}
                </li>
              );
            })}
          </ul>
        </section>
      ))}
    </>
  );
}
