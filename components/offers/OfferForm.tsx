import type { JSX } from "preact";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { MAX_STEPS, type OfferedShow } from "@/lib/pricing/offers.ts";

export interface OfferFormState {
  values: Record<string, string>;
  chosen: string[];
  refusal?: Refusal;
}

export function OfferForm(
  { values, chosen, refusal, shows }: OfferFormState & { shows: OfferedShow[] },
): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields ?? {};
  const stepError = Object.entries(errors).find(([name]) => name.startsWith("steps"))?.[1];
  return (
    <form method="post" class="form card">
      <FormNotice refusal={refusal} />
      {values.version && <input type="hidden" name="version" value={values.version} />}
      <Field
        name="name"
        label={t("Name")}
        hint={t("Buyers see it in their basket.")}
        required
        value={values.name}
        error={errors.name}
      />
      <fieldset class="stack-small">
        <legend>{t("Shows")}</legend>
        {errors.shows && <p class="error">{t(errors.shows)}</p>}
        {shows.map(({ id, title }) => (
          <Checkbox
            key={id}
            id={`show-${id}`}
            name="show"
            value={id}
            label={title}
            checked={chosen.includes(id)}
          />
        ))}
      </fieldset>
      <fieldset class="stack-small">
        <legend>{t("Steps")}</legend>
        <p class="hint">{t("Such as 15% for 3 shows, and 25% for 5. Leave the rest empty.")}</p>
        {stepError && <p class="error">{t(stepError)}</p>}
        {Array.from({ length: MAX_STEPS }, (_, step) => (
          <div key={step} class="actions">
            <Field
              name={`shows-${step}`}
              label={t("Shows in step {step}", { step: step + 1 })}
              inputmode="numeric"
              class="short"
              value={values[`shows-${step}`]}
            />
            <Field
              name={`percent-${step}`}
              label={t("% off in step {step}", { step: step + 1 })}
              inputmode="decimal"
              class="short"
              value={values[`percent-${step}`]}
            />
          </div>
        ))}
      </fieldset>
      <Checkbox name="active" label={t("Apply it to new orders")} checked={!!values.active} />
      <div class="actions">
        <button type="submit" class="button primary">{t("Save")}</button>
        {values.version && (
          <button type="submit" class="button danger" name="intent" value="delete" formnovalidate>
            {t("Delete this offer")}
          </button>
        )}
      </div>
    </form>
  );
}
