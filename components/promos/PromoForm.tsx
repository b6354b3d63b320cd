import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { Message } from "@/lib/i18n/message.ts";

interface PromoFormProps {
  /** Those that an amount may be in, the usual one first. */
  currencies: string[];
  values: Record<string, string>;
  errors?: Record<string, Message>;
}

export function PromoForm({ currencies, values, errors }: PromoFormProps): JSX.Element {
  const t = useWords();
  const bind = (name: string): { name: string; value?: string; error?: Message } => (
    { name, value: values[name], error: errors?.[name] }
  );
  return (
    <form method="post" class="form card" aria-labelledby="new-code">
      <h2 id="new-code">{t("New code")}</h2>
      <Field
        {...bind("code")}
        label={t("Code")}
        hint={t("Buyers may type it in capitals or not.")}
        required
        autocomplete="off"
      />
      <div class="field-row">
        <Field {...bind("percentOff")} label={t("Percent off")} inputMode="decimal" />
        <Field
          {...bind("amountOff")}
          label={currencies.length > 1
            ? t("Or amount off the order")
            : t("Or amount off the order, in {currency}", { currency: currencies[0] })}
          inputMode="decimal"
        />
        {currencies.length > 1 && (
          <Select
            {...bind("currency")}
            label={t("Currency of the amount")}
            hint={t("It comes off prices in this currency only.")}
            options={currencies}
          />
        )}
      </div>
      <Checkbox
        name="presale"
        label={t("Presale code")}
        checked={"presale" in values}
        hint={t("Lets people buy before sales open. It needs no discount.")}
      />
      <fieldset class="stack">
        <legend>
          {t("Limits")} <span class="optional">{t("(optional)")}</span>
        </legend>
        <div class="field-row">
          <Field {...bind("startsAt")} label={t("Works from (venue time)")} type="datetime-local" />
          <Field {...bind("endsAt")} label={t("Works until (venue time)")} type="datetime-local" />
        </div>
        <div class="field-row">
          <Field
            {...bind("maxOrders")}
            label={t("Most orders")}
            hint={t("Over all buyers.")}
            inputMode="numeric"
          />
          <Field
            {...bind("maxTickets")}
            label={t("Most tickets")}
            hint={t("Over all of its orders.")}
            inputMode="numeric"
          />
        </div>
      </fieldset>
      <Field
        {...bind("count")}
        label={t("Make a batch of single-use codes: how many? (optional)")}
        hint={t(
          "Each is the code above with a random ending, and works for one order. You download them as a file.",
        )}
        inputMode="numeric"
      />
      <div class="actions">
        <button type="submit" name="intent" value="create" class="button primary">{t("Add code")}</button>
      </div>
    </form>
  );
}
