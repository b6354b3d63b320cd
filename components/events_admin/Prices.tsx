import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { TypedConcession } from "@/lib/events/editing/price_form.ts";
import { currencyChoices } from "./choices.ts";
import { EventField, type EventFormData } from "./EventField.tsx";

/** Past this many, the remaining categories take the general price unless they have their own already. */
const MAX_CATEGORIES_SHOWN = 300;
const SPARE_CONCESSIONS = 3;

export function Prices({ form }: { form: EventFormData }): JSX.Element {
  const t = useWords();
  const { typed: { prices: { standard, concessions } }, hall, errors, event, orders } = form;
  const all = hall?.categories ?? [];
  const categories = all.filter((category, index) =>
    standard.get(category) || (all.length > 1 && index < MAX_CATEGORIES_SHOWN)
  );
  const fixedCurrency = orders.real > 0 ? (event ?? form.show)?.currency : undefined;
  const spare = Array.from({ length: SPARE_CONCESSIONS }, () => ({ name: "", category: "", amount: "" }));
  return (
    <fieldset class="card stack" id="field-prices">
      <legend>{t("Prices")}</legend>
      {errors.prices && <Notice tone="warning">{t(errors.prices)}</Notice>}
      <input type="hidden" name="pricedPlanId" value={hall?.planId} />
      <div class="field-row">
        <Field
          name="price"
          label={t("Ticket price")}
          inputMode="decimal"
          value={standard.get("*")}
          error={errors["price:*"]}
          hint={t("Such as 25.00 or 25,00. Free is 0.")}
        />
        <EventField
          form={form}
          name="currency"
          options={currencyChoices(t.wordLocale, fixedCurrency)}
          hint={fixedCurrency && t("Fixed, since there are orders.")}
        />
      </div>
      {categories.length > 0 && (
        <fieldset class="stack-small">
          <legend>{t("Prices by category")}</legend>
          <p class="hint">{t("A category that you leave empty sells at the ticket price above.")}</p>
          <div class="field-row tight">
            {categories.map((category, index) => (
              <div key={category}>
                <input type="hidden" name="category" value={category} />
                <Field
                  name="categoryPrice"
                  id={`price-${index}`}
                  label={category}
                  inputMode="decimal"
                  value={standard.get(category)}
                  error={errors[`price:${category}`]}
                />
              </div>
            ))}
          </div>
        </fieldset>
      )}
      <details class="disclosure" open={concessions.length > 0}>
        <summary>{t("Concessions")}</summary>
        <div class="stack">
          <p class="hint">
            {t(
              "Other prices that buyers can choose at checkout, such as Student. Empty a row to remove it; save to get more rows.",
            )}
          </p>
          {[...concessions, ...spare].map((concession, index) => (
            <Concession key={index} {...{ concession, index, categories, errors }} />
          ))}
        </div>
      </details>
      <div class="field-row">
        <EventField form={form} name="taxPercent" />
        <EventField form={form} name="bookingFee" />
      </div>
      <details class="disclosure" open={form.typed.fields.feeTaxPercent !== ""}>
        <summary>{t("Another tax rate for the booking fee")}</summary>
        <EventField form={form} name="feeTaxPercent" />
      </details>
    </fieldset>
  );
}

interface ConcessionProps {
  concession: TypedConcession;
  index: number;
  categories: string[];
  errors: EventFormData["errors"];
}

function Concession({ concession, index, categories, errors }: ConcessionProps): JSX.Element {
  const t = useWords();
  const names: Record<string, string> = { "": t("All seats"), "*": t("Those at the ticket price") };
  const options = [...new Set(["", ...categories, concession.category])]
    .map((value) => ({ value, label: Object.hasOwn(names, value) ? names[value] : value }));
  return (
    <div class="field-row tight" role="group" aria-label={t("Concession {number}", { number: index + 1 })}>
      <Field
        name="concessionName"
        id={`concession-${index}-name`}
        label={t("Name")}
        value={concession.name}
        error={errors[`concession:${index}:name`]}
      />
      <Select
        name="concessionCategory"
        id={`concession-${index}-category`}
        label={t("For")}
        value={concession.category}
        options={options}
      />
      <Field
        name="concessionPrice"
        id={`concession-${index}-amount`}
        label={t("Amount")}
        inputMode="decimal"
        value={concession.amount}
        error={errors[`concession:${index}:amount`]}
      />
    </div>
  );
}
