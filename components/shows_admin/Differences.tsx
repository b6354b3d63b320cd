import type { JSX } from "preact";
import { describeTyped } from "@/components/events_admin/EventProblems.tsx";
import { LABELS } from "@/components/events_admin/wording.ts";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { typedEventOf } from "@/lib/events/editing/event_form.ts";
import { ownFields, valuesFor } from "@/lib/events/editing/show_values.ts";
import { type Event, eventFields } from "@/lib/events/event.ts";
import { OPTIONAL_TIMES } from "@/lib/events/event_schema.ts";
import { isRun, isToCome, type SharedField, type Show } from "@/lib/events/show.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";

export function fieldName(name: SharedField): Message {
  return name === "prices" ? msg("Prices") : name === "imageId" ? msg("Image") : LABELS[name][0];
}

interface DifferencesProps {
  show: Show;
  event: Event;
  staff: Staff;
  venues: Venue[];
}

/** Says that an event is one date of a run, in what it differs from the rest, and offers to put that back. */
export function Differences({ show, event, staff, venues }: DifferencesProps): JSX.Element {
  const t = useWords();
  const names = (isToCome(event) ? ownFields(show, event) : []).filter((name) =>
    name !== "venueId" || !staff.eventIds
  );
  const values = valuesFor(show, event);
  const times = OPTIONAL_TIMES.map((name) => [name, values[name] && new Date(values[name])]);
  const sides: Event[] = [event, {
    ...event,
    ...values,
    ...Object.fromEntries(times),
    timeZone: event.timeZone,
  }];
  const describe = (side: Event, name: SharedField): string | JSX.Element => {
    if (name === "imageId") {
      return side.imageId
        ? <img src={`/images/${side.imageId}?width=400`} alt={t("Image")} width={96} />
        : "";
    }
    if (name === "timeZone") return side === event ? event.timeZone : show.timeZone;
    return describeTyped(t, venues, typedEventOf(eventFields(side)), name);
  };
  return (
    <>
      {isRun(show) && (
        <Notice>
          {t(
            "This is one of {count, plural, one {# date} other {# dates}}. What you change here is for it alone.",
            {
              count: show.dateCount,
            },
          )} {!staff.eventIds && (
            <Rich
              text={msg("<all>See all the dates</all>, or <edit>change the whole show</edit>.")}
              tags={{
                all: (text) => <a href={`/admin/shows/${show.slug}`}>{text}</a>,
                edit: (text) => <a href={`/admin/shows/${show.slug}/details`}>{text}</a>,
              }}
            />
          )}
        </Notice>
      )}
      {names.length > 0 && (
        <form method="post" action={`/admin/events/${event.slug}/reset`} class="stack-small">
          <h2>{t("How this date differs")}</h2>
          <p class="hint">{t("A change to the show leaves these as they are, until you put them back.")}</p>
          <ScrollTable label={t("How this date differs")}>
            <thead>
              <tr>
                <th scope="col">{t("What differs")}</th>
                <th scope="col">{t("This date")}</th>
                <th scope="col">{t("The show")}</th>
              </tr>
            </thead>
            <tbody>
              {names.map((name) => (
                <tr key={name}>
                  <th scope="row">
                    <div class="cluster">
                      {t(fieldName(name))}
                      <button
                        type="submit"
                        name="field"
                        value={name}
                        class="button small"
                        aria-label={t("Put back: {field}", { field: fieldName(name) })}
                      >
                        {t("Put back")}
                      </button>
                    </div>
                  </th>
                  {sides.map((side, index) => (
                    <td key={index} class="keep-lines">{describe(side, name) || t("(empty)")}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </ScrollTable>
          {names.length > 1 && <button type="submit" class="button">{t("Put everything back")}</button>}
        </form>
      )}
    </>
  );
}
