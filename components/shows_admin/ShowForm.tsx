import type { JSX } from "preact";
import { timeZoneChoices } from "@/components/events_admin/choices.ts";
import { VersionField } from "@/components/events_admin/Conflict.tsx";
import { EventField, type EventFormData } from "@/components/events_admin/EventField.tsx";
import { SharedParts } from "@/components/events_admin/EventForm.tsx";
import { EventProblems } from "@/components/events_admin/EventProblems.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";

export interface ShowFormProps {
  form: EventFormData;
  show: Show;
  /** Those still to come. */
  dates: Event[];
  /** How many of them have something of their own. */
  differing: number;
}

export function ShowForm(props: ShowFormProps): JSX.Element {
  const t = useWords();
  const { form, show } = props;
  const isFixed = form.orders.real > 0;
  const hint = isFixed ? t("Fixed, since there are orders.") : undefined;
  const venues = form.venues.filter(({ id }) => !isFixed || id === show.venueId)
    .map(({ id, name }) => ({ value: String(id), label: name }));
  const { timeZone } = form.typed.fields;
  const zones = timeZoneChoices(timeZone).filter(({ value }) => !isFixed || value === timeZone);
  return (
    <>
      <EventProblems form={form} />
      <form
        method="post"
        action={`/admin/shows/${show.slug}/details`}
        enctype="multipart/form-data"
        class="two-column"
      >
        <VersionField saved={show.version} typed={form.posted.version} refusal={form.refusal} />
        <div class="stack">
          <fieldset class="card stack">
            <legend>{t("What and where")}</legend>
            <EventField form={form} name="title" />
            <div class="field-row">
              <EventField form={form} name="venueId" options={venues} hint={hint} />
              <EventField form={form} name="timeZone" options={zones} hint={hint} />
            </div>
          </fieldset>
          <SharedParts form={form} />
        </div>
        <Saving {...props} />
      </form>
    </>
  );
}

/** Each button saves the form, and the first is the one that Enter presses. */
function Saving({ form: { orders }, show, dates, differing }: ShowFormProps): JSX.Element {
  const t = useWords();
  const count = (status: Event["status"]): number => dates.filter((date) => date.status === status).length;
  const button = (intent: string, label: string, look = ""): JSX.Element => (
    <button type="submit" name="intent" value={intent} class={`button ${look}`}>{label}</button>
  );
  return (
    <div class="card stack sticky">
      <h2>{t("Save and publish")}</h2>
      <p class="muted">
        {t(
          "{count, plural, =0 {No date is still to come, so changes are for those that you add.} " +
            "one {Changes reach the # date still to come.} other {Changes reach the # dates still to come.}}",
          { count: dates.length },
        )} {differing > 0 &&
          t(
            "{count, plural, one {# of them keeps what it differs in.} other {# of them keep what they differ in.}}",
            {
              count: differing,
            },
          )} {t("Tickets that are sold keep their price.")}
      </p>
      <div class="actions">
        {button("save", t("Save for all dates"), "primary")}
        {count("draft") > 0 &&
          button(
            "publish",
            t("Publish {count, plural, one {# draft} other {# drafts}}", { count: count("draft") }),
          )}
        {count("on_sale") > 0 && button("pause", t("Pause sales"))}
        {count("paused") > 0 && button("resume", t("Resume sales"))}
        {count("draft") < dates.length && orders.real === 0 && button("draft", t("Back to draft"), "quiet")}
      </div>
      {show.testMode && (
        <>
          <hr />
          <p class="muted">
            {t(
              "In test mode nobody pays. Going live starts afresh: it deletes the " +
                "{count, plural, =0 {test orders} one {# test order} other {# test orders}} and frees their seats.",
              { count: orders.test },
            )}
          </p>
          {button("live", t("Go live"))}
        </>
      )}
    </div>
  );
}
