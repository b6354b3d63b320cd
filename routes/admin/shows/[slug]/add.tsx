import { page } from "fresh";
import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { Calendar } from "@/components/shows_admin/Calendar.tsx";
import { PatternForm } from "@/components/shows_admin/PatternForm.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { addDates, newStarts } from "@/lib/events/editing/add_dates.ts";
import {
  blankPattern,
  markOf,
  needsALook,
  readTypedPattern,
  type TypedPattern,
} from "@/lib/events/editing/pattern_form.ts";
import type { Event } from "@/lib/events/event.ts";
import { readDates } from "@/lib/events/find_show.ts";
import type { Show } from "@/lib/events/show.ts";
import { msg, time } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { readPatternForm } from "@/web/admin/pattern_form.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { orPageAgain } from "@/web/http/form_page.ts";

interface Data {
  show: Show;
  last: Event;
  typed: TypedPattern;
  /** What the pattern would add. */
  starts?: Date[];
  refusal?: Refusal;
}

export const handler = define.handlers({
  async GET(ctx) {
    const { show } = await staffShow(ctx);
    const dates = await readDates(ctx.state.services.db.sql, show.id);
    ctx.state.title = ctx.state.t("More dates of {title}", { title: show.title });
    return page<Data>({ show, last: dates.at(-1)!, typed: blankPattern(show, dates) });
  },

  async POST(ctx) {
    const { services, t } = ctx.state;
    const { show, staff } = await staffShow(ctx);
    const form = await readForm(ctx.req);
    const dates = await readDates(services.db.sql, show.id);
    const data: Data = { show, last: dates.at(-1)!, typed: readPatternForm(form) };
    ctx.state.title = t("More dates of {title}", { title: show.title });
    const { intent, seen } = form.values;
    if (intent === "more") return page(data);
    return await orPageAgain(async () => {
      const pattern = readTypedPattern(data.typed);
      const starts = newStarts(show, dates, pattern);
      if (intent === "preview" || (needsALook(starts) && seen !== markOf(starts))) {
        return page<Data>({ ...data, starts });
      }
      const added = await addDates(services, staff, show.id, pattern);
      return ctx.redirect(`/admin/shows/${show.slug}?added=${added.length}`, 303);
    }, (refusal): Data => ({ ...data, refusal }));
  },
});

export default define.page<typeof handler>(
  ({ data: { show, last, typed, starts, refusal }, state: { t } }) => {
    const { timeZone } = show;
    const errors = refusal?.details.fields ?? {};
    return (
      <>
        <ShowTabs show={show} current="add" />
        {refusal && (
          <Notice tone="danger" title={t("No dates have been added yet")}>
            {t(Object.values(errors)[0] ?? refusal.text)}
          </Notice>
        )}
        {starts && (
          <Notice title={t("No dates have been added yet")}>
            {starts.length === 0 ? t("The show has all those dates already.") : (
              <>
                <p>
                  {t(
                    "This makes {count, plural, one {# new date} other {# new dates}}, from {first} to {last}.",
                    {
                      count: starts.length,
                      first: time(starts[0], timeZone, "date"),
                      last: time(starts.at(-1)!, timeZone, "date"),
                    },
                  )}
                </p>
                <p class="actions">
                  <button type="submit" form="pattern-form" class="button primary">
                    {t("Yes, add them")}
                  </button>
                </p>
              </>
            )}
          </Notice>
        )}
        <div class="halves">
          <PatternForm show={show} typed={typed} errors={errors} seen={starts && markOf(starts)} />
          <div class="stack">
            {starts && (
              <Calendar
                dates={starts.map((startsAt) => ({ startsAt, timeZone }))}
                entry={({ startsAt }) => (
                  <strong class="calendar-entry">{t.time(startsAt, timeZone, "time")}</strong>
                )}
              />
            )}
            <p class="muted">
              <Rich
                text={msg("For dates that follow no pattern, <link>copy the last date</link>.")}
                tags={{ link: (text) => <a href={`/admin/events/${last.slug}/copy#copy-form`}>{text}</a> }}
              />
            </p>
          </div>
        </div>
      </>
    );
  },
);
