import { page } from "fresh";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { AskAboutStart } from "@/components/events_admin/AskAboutStart.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { EventTable } from "@/components/events_admin/EventTable.tsx";
import { PatternForm } from "@/components/shows_admin/PatternForm.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event } from "@/lib/events/event.ts";
import { getShow, readDates } from "@/lib/events/find_show.ts";
import type { Show } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { MAX_COPIES } from "@/lib/events/editing/copy_event.ts";
import { listProgramme, type ProgrammeEntry } from "@/lib/events/editing/list_events.ts";
import { blankPattern, type TypedPattern } from "@/lib/events/editing/pattern_form.ts";
import { StartQuestion } from "@/lib/events/editing/start_question.ts";
import { submitCopies, type TypedCopies } from "@/lib/events/editing/submit_copy_form.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

const ROWS_AT_A_TIME = 5;

interface Data extends TypedCopies {
  event: Event;
  staff: Staff;
  show: Show;
  pattern: TypedPattern;
  dates: Paged<ProgrammeEntry>;
  /** How many rows the form has, if that is more than the filled ones call for. */
  rowCount?: number;
  refusal?: Refusal;
}

async function load(ctx: Ctx): Promise<Data> {
  requireUnconfined(ctx, "manager");
  const { event, staff } = await staffEvent(ctx, "manager");
  const after = ctx.url.searchParams.get("after");
  const { services } = ctx.state;
  const show = await getShow(services, event.showId);
  const pattern = blankPattern(show, await readDates(services.db.sql, show.id));
  const dates = await listProgramme(services.db.sql, staff, { showId: show.id, after });
  ctx.state.title = ctx.state.t("More dates of {title}", { title: event.title });
  return { event, staff, show, pattern, dates, rows: [], publish: event.status === "on_sale" };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx));
  },

  async POST(ctx) {
    const data = await load(ctx);
    const form = await readForm(ctx.req);
    const times = form.all("time");
    const rows = form.all("date").map((date, index) => ({ date, time: times[index] ?? "" })).filter((
      { date },
    ) => date);
    const typed: Data = { ...data, rows, publish: form.values.publish !== undefined };
    if (form.values.intent === "more") {
      return page<Data>({ ...typed, rowCount: times.length + ROWS_AT_A_TIME });
    }
    const refusal = await orRefusal(() =>
      submitCopies(ctx.state.services, data.staff, data.event, typed, form.values.confirmedStarts ?? "")
    );
    if (refusal instanceof Refusal) return page<Data>({ ...typed, refusal }, answerTo(refusal));
    return ctx.redirect(`/admin/events/${data.event.slug}/copy?done=copied`, 303);
  },
});

export default define.page<typeof handler>(
  ({ data: { event, staff, show, pattern, dates, rows, publish, rowCount, refusal }, state: { t }, url }) => {
    const errors = refusal?.details.fields ?? {};
    const blank = { date: "", time: toLocalText(event.startsAt, event.timeZone).slice(11, 16) };
    const shown = Array.from(
      { length: Math.min(MAX_COPIES, Math.max(rowCount ?? 0, rows.length + ROWS_AT_A_TIME)) },
      (_, index) => rows[index] ?? blank,
    );
    return (
      <>
        <EventTabs event={event} staff={staff} current="copy" />
        <Done url={url} messages={{ copied: msg("The dates are added.") }} />
        {refusal instanceof StartQuestion
          ? <AskAboutStart question={refusal} form="copy-form" field="date-0" />
          : refusal && (
            <Notice tone="danger" title={t("No dates have been added yet")}>
              {t(Object.values(errors)[0] ?? refusal.text)}
            </Notice>
          )}
        <div class="halves">
          <div class="stack">
            <PatternForm show={show} typed={pattern} />
            <form id="copy-form" method="post" action={url.pathname} class="card stack">
              <h2>{t("Copy it to single dates")}</h2>
              <p class="muted">
                {t(
                  "Each copy joins the show with this date's details, image, prices and blocked seats. Its " +
                    "sales and door times move along with the date.",
                )}
              </p>
              {shown.map(({ date, time }, index) => (
                <div key={index} class="field-row tight">
                  <Field
                    name="date"
                    id={`date-${index}`}
                    type="date"
                    label={t("Date {number}", { number: index + 1 })}
                    value={date}
                    error={errors[`startsAt.${index}`]}
                  />
                  <Field
                    name="time"
                    id={`time-${index}`}
                    type="time"
                    label={t("Time {number}", { number: index + 1 })}
                    value={time}
                  />
                </div>
              ))}
              <Checkbox
                name="publish"
                label={t("Publish the new dates now")}
                checked={publish}
                hint={t("Otherwise they are drafts.")}
              />
              <div class="actions">
                <button type="submit" class="button primary">{t("Add dates")}</button>
                {shown.length < MAX_COPIES && (
                  <button type="submit" class="button quiet" name="intent" value="more">
                    {t("More rows")}
                  </button>
                )}
              </div>
            </form>
          </div>
          <section class="stack">
            <h2>{t("Dates of this show")}</h2>
            {show.dateCount > 1 && (
              <p>
                <a href={`/admin/shows/${show.slug}`}>{t("Change all dates at once")}</a>
              </p>
            )}
            <EventTable events={dates} url={url} />
          </section>
        </div>
      </>
    );
  },
);
