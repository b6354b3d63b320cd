import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { weekdayNames } from "@/components/show/calendar_words.ts";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { TypedPattern } from "@/lib/events/editing/pattern_form.ts";
import { WEEKDAYS } from "@/lib/events/editing/weekly_pattern.ts";
import type { Show } from "@/lib/events/show.ts";
import type { Message } from "@/lib/i18n/message.ts";

const SPARE_TIMES = 2;
const SPARE_EXCEPTIONS = 4;

interface PatternFormProps {
  show: Show;
  typed: TypedPattern;
  errors?: Record<string, Message>;
  /** Stands for the dates that the page is showing. */
  seen?: string;
}

export function PatternForm({ show, typed, errors = {}, seen }: PatternFormProps): JSX.Element {
  const t = useWords();
  const times = [
    ...typed.times,
    ...Array.from({ length: SPARE_TIMES }, () => ({ at: "", days: [] as string[] })),
  ];
  const except = [...typed.except, ...Array<string>(SPARE_EXCEPTIONS).fill("")];
  const weekdays = weekdayNames(t, "short");
  return (
    <form id="pattern-form" method="post" action={`/admin/shows/${show.slug}/add`} class="card stack">
      <h2>{t("A weekly pattern")}</h2>
      <p class="muted">
        {t("The dates share one page for buyers, and you change their prices, text and rules once for all.")}
      </p>
      <input type="hidden" name="seen" value={seen} />
      <div class="field-row tight">
        <Field
          name="from"
          type="date"
          label={t("First day")}
          value={typed.from}
          error={errors.from}
          required
        />
        <Field name="to" type="date" label={t("Last day")} value={typed.to} error={errors.to} required />
      </div>
      <fieldset class="stack">
        <legend>{t("Every week")}</legend>
        {errors.weekly && <p class="error">{t(errors.weekly)}</p>}
        {times.map(({ at, days }, row) => (
          <div
            key={row}
            class="pattern-row"
            role="group"
            aria-label={t("Start {number}", { number: row + 1 })}
          >
            <Field
              name="at"
              id={`at-${row}`}
              type="time"
              label={t("At")}
              value={at}
              error={errors[`at.${row}`]}
            />
            <div class="weekdays">
              {WEEKDAYS.map((day, index) => (
                <label key={day}>
                  {weekdays[index]}
                  <input type="checkbox" name={`days-${row}`} value={day} checked={days.includes(day)} />
                </label>
              ))}
            </div>
          </div>
        ))}
        <p class="hint">{t("A matinee is another row. Times stay as typed when the clocks change.")}</p>
      </fieldset>
      <fieldset class="stack-small">
        <legend>
          {t("Days with no performance")} <span class="optional">{t("(optional)")}</span>
        </legend>
        {errors.except && <p class="error">{t(errors.except)}</p>}
        <div class="field-row">
          {except.map((day, index) => (
            <Field
              key={index}
              name="except"
              id={`except-${index}`}
              type="date"
              label={t("Day off {number}", { number: index + 1 })}
              value={day}
              error={errors[`except.${index}`]}
            />
          ))}
        </div>
      </fieldset>
      <details class="disclosure" open={typed.label !== ""}>
        <summary>{t("Give these dates a label")}</summary>
        <Field
          name="label"
          label={t("Label")}
          hint={t("Such as Preview.")}
          maxLength={60}
          value={typed.label}
          error={errors.label}
        />
      </details>
      <Checkbox
        name="publish"
        id="pattern-publish"
        label={t("Put them on sale now")}
        checked={typed.publish}
        hint={t("Otherwise they are drafts.")}
      />
      <div class="actions">
        <button type="submit" class="button primary">{t("Add the weekly dates")}</button>
        <button type="submit" class="button" name="intent" value="preview">{t("See them first")}</button>
        <button type="submit" class="button quiet" name="intent" value="more" formNoValidate>
          {t("More times and days off")}
        </button>
      </div>
    </form>
  );
}
