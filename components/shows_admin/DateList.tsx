import type { JSX } from "preact";
import { EventBadges } from "@/components/admin/EventTabs.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { dayAndTime } from "@/components/show/calendar_words.ts";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { DateEntry } from "@/lib/events/editing/list_shows.ts";
import type { SharedField } from "@/lib/events/show.ts";
import { list, type Message } from "@/lib/i18n/message.ts";
import { fieldName } from "./Differences.tsx";

export interface ShowDate extends DateEntry {
  /** None once it is past or cancelled. */
  differences: SharedField[];
}

/** What a refused form had. */
export interface Ticked {
  ids: number[];
  all: boolean;
  label: string;
  labelError?: Message;
}

interface DateListProps {
  dates: ShowDate[];
  action: string;
  ticked?: Ticked;
}

export function DateList({ dates, action, ticked }: DateListProps): JSX.Element {
  const t = useWords();
  const allInTestMode = dates.every(({ testMode }) => testMode);
  const button = (intent: string, label: string, look = ""): JSX.Element => (
    <button type="submit" name="intent" value={intent} class={`button ${look}`}>{label}</button>
  );
  return (
    <form method="post" action={action} class="two-column">
      <ScrollTable label={t("Dates")}>
        <thead>
          <tr>
            <th scope="col" class="tick">
              <span class="visually-hidden">{t("Ticked")}</span>
            </th>
            <th scope="col">{t("Date")}</th>
            <th scope="col" class="number">{t("Sold")}</th>
          </tr>
        </thead>
        <tbody>
          {dates.map((date) => (
            <tr key={date.id}>
              <td class="tick">
                <input
                  type="checkbox"
                  name="date"
                  value={date.id}
                  checked={ticked?.ids.includes(date.id)}
                  aria-label={dayAndTime(t, date)}
                />
              </td>
              <th scope="row">
                <p class="cluster">
                  <a href={`/admin/events/${date.slug}`}>{dayAndTime(t, date)}</a>
                  <EventBadges event={{ ...date, testMode: date.testMode && !allInTestMode }} />
                </p>
                {date.differences.length > 0 && (
                  <p class="hint">
                    {t("Differs in: {fields}", { fields: list(date.differences.map(fieldName), "comma") })}
                  </p>
                )}
              </th>
              <td class="number">
                {t.number(date.sold)}{" "}
                <span class="hint">{t("of {total}", { total: t.number(date.placeCount) })}</span>
                {date.unpaid > 0 && (
                  <p class="hint">{t("and {count, number} unpaid", { count: date.unpaid })}</p>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
      <div class="card stack sticky">
        <h2>{t("The ticked dates")}</h2>
        <Checkbox name="all" label={t("Every date still to come")} checked={ticked?.all} />
        <div class="inline-form">
          <Field
            name="label"
            label={t("Label")}
            placeholder={t("Captioned")}
            maxLength={60}
            value={ticked?.label}
            error={ticked?.labelError}
          />
          {button("label", t("Set label"))}
        </div>
        <div class="actions">
          {button("publish", t("Put on sale"))}
          {button("pause", t("Pause sales"))}
          {button("reset", t("Put back as the show"))}
        </div>
        <details class="disclosure">
          <summary>{t("Delete them")}</summary>
          <div class="stack">
            <p>
              {t("Only drafts, test dates and cancelled ones without real orders.")}{" "}
              {t("It cannot be undone.")}
            </p>
            {button("delete", t("Delete for good"), "danger primary")}
          </div>
        </details>
      </div>
    </form>
  );
}
