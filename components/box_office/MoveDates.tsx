import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { OtherDate } from "@/lib/box_office/move_seats.ts";
import type { Event } from "@/lib/events/event.ts";

interface MoveDatesProps {
  dates: OtherDate[];
  /** Performances of other shows. */
  others: Pick<Event, "slug" | "title" | "startsAt" | "timeZone">[];
  count: number;
  /** This page's address for a performance and a step. */
  linkTo(slug: string, step: "seats"): string;
}

/** One press takes the same seats, or the best, on another date. */
export function MoveDates({ dates, others, count, linkTo }: MoveDatesProps): JSX.Element {
  const t = useWords();
  return (
    <div class="stack">
      {dates.length === 0 && <p class="muted">{t("This show has no other date on sale.")}</p>}
      <form method="post">
        <input type="hidden" name="intent" value="suggest" />
        <ul class="divided">
          {dates.map(({ event, free, sameSeats }) => {
            const when = t.time(event.startsAt, event.timeZone);
            const take = sameSeats ? t("Take the same seats") : t("Take the best seats");
            return (
              <li key={event.id} class="spread">
                <div>
                  <strong>{when}</strong> {event.label && <Badge tone="info">{event.label}</Badge>}
                  <p class="muted small">
                    {t("{free, plural, =0 {Sold out} one {# place free} other {# places free}}", { free })}
                  </p>
                </div>
                <div class="actions">
                  {free >= count && (
                    <button
                      type="submit"
                      name="to"
                      value={event.slug}
                      class={sameSeats ? "button small primary" : "button small"}
                      aria-label={`${take}: ${when}`}
                    >
                      {take}
                    </button>
                  )}
                  <a
                    class="button small quiet"
                    href={linkTo(event.slug, "seats")}
                    aria-label={`${t("Choose on the map")}: ${when}`}
                  >
                    {t("Choose on the map")}
                  </a>
                </div>
              </li>
            );
          })}
        </ul>
      </form>
      {others.length > 0 && (
        <form method="post" class="inline-form">
          <Select
            name="to"
            label={t("A performance of another show")}
            options={others.map(({ slug, title, startsAt, timeZone }) => (
              { value: slug, label: `${title}, ${t.time(startsAt, timeZone, "short")}` }
            ))}
          />
          <button type="submit" name="intent" value="suggest" class="button">{t("Find seats")}</button>
        </form>
      )}
    </div>
  );
}
