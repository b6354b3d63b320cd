import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { CashBook, Day } from "@/lib/box_office/cash_up.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { Action } from "./Action.tsx";

export interface CountFormProps {
  book: CashBook;
  day: Day;
  /** The label of whoever is counting. */
  self: string;
  /** What was posted for this book, if it was refused. */
  typed: Record<string, string>;
  errors: Record<string, Message>;
}

export function CountForm(
  { book: { testMode, currency, takings }, day, self, typed, errors }: CountFormProps,
): JSX.Element {
  const t = useWords();
  const clerks = [...new Set(takings.map((line) => line.clerk))];
  const control = (name: string): { name: string; id: string; value?: string; error?: Message } => (
    { name, id: `${name}-${currency}-${testMode}`, value: typed[name], error: errors[name] }
  );
  return (
    <Action
      fields={{ ...day, id: crypto.randomUUID(), testMode: String(testMode), currency }}
      class="form card no-print"
    >
      <h3>{t("Count a drawer")}</h3>
      <Select
        {...control("clerk")}
        label={t("Whose takings are in it")}
        value={typed.clerk ?? (clerks.includes(self) ? self : "")}
        options={[
          { value: "", label: t("Everybody's") },
          ...clerks.map((value) => ({ value, label: t.show(describeActor(value)) })),
        ]}
      />
      <div class="field-row">
        <Field
          {...control("openingFloat")}
          label={t("Float")}
          hint={t("What it held at the start.")}
          inputmode="decimal"
          autocomplete="off"
        />
        <Field
          {...control("counted")}
          label={t("Counted cash")}
          hint={t("All that it holds now.")}
          inputmode="decimal"
          autocomplete="off"
          required
        />
      </div>
      <Field
        {...control("note")}
        label={t("Note (optional)")}
        hint={t("It is kept for good, so leave buyers' names out.")}
        autocomplete="off"
      />
      <div class="actions">
        <button type="submit" class="button primary">{t("Save count")}</button>
      </div>
    </Action>
  );
}
