import type { JSX } from "preact";
import { VersionField } from "@/components/events_admin/Conflict.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { ControlProps } from "@/components/ui/Labelled.tsx";
import type { AddOn } from "@/lib/extras/add_on.ts";
import { type AddOnScope, MAX_ADD_ON_NAME } from "@/lib/extras/edit_add_ons.ts";
import { amountToText } from "@/lib/platform/money.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

export interface Posted {
  values: Record<string, string>;
  refusal?: Refusal;
}

interface AddOnFormProps {
  scope: AddOnScope;
  /** Missing for a new one. */
  addOn?: AddOn;
  posted?: Posted;
}

export function AddOnForm({ scope, addOn, posted }: AddOnFormProps): JSX.Element {
  const t = useWords();
  const values = posted?.values ?? (addOn ? asTyped(addOn) : {});
  const control = (name: string, label: string): ControlProps => (
    {
      name,
      label,
      id: `add-on-${addOn?.id ?? "new"}-${name}`,
      error: posted?.refusal?.details.fields?.[name],
    }
  );
  const field = (name: string, label: string): ControlProps & { value?: string } => (
    { ...control(name, label), value: values[name] }
  );
  return (
    <form method="post" class="stack" autocomplete="off">
      {addOn && <input type="hidden" name="id" value={addOn.id} />}
      {addOn && <VersionField saved={addOn.version} typed={values.version} refusal={posted?.refusal} />}
      <Field {...field("name", t("Name"))} maxLength={MAX_ADD_ON_NAME} required />
      <Field {...field("description", t("Description (optional)"))} maxLength={200} />
      <div class="field-row">
        <Field
          {...field("amount", t("Price in {currency}", { currency: scope.currency }))}
          inputmode="decimal"
          required
        />
        <Field
          {...field("taxPercent", t("Tax (%)"))}
          inputmode="decimal"
          hint={t("If empty, the same as the tickets'.")}
        />
      </div>
      <Field
        {...field("stock", t("Stock (optional)"))}
        inputmode="numeric"
        class="short"
        hint={t("How many can be sold for one date. If empty, there is no limit.")}
      />
      {addOn && (
        <Checkbox
          {...control("offSale", t("Take it off sale"))}
          checked={!!values.offSale}
          hint={t("Those who have bought it keep it, at the price that they paid.")}
        />
      )}
      <div class="actions">
        <button type="submit" class="button primary" name="intent" value={addOn ? "change" : "create"}>
          {t("Save add-on")}
        </button>
        {addOn && (
          <button type="submit" class="button quiet" name="intent" value="delete" formnovalidate>
            {t("Delete")}
          </button>
        )}
      </div>
    </form>
  );
}

function asTyped(
  { name, description, amount, currency, taxPercent, stock, onSale }: AddOn,
): Record<string, string> {
  return {
    name,
    description,
    amount: amountToText(amount, currency),
    taxPercent: String(taxPercent ?? ""),
    stock: String(stock ?? ""),
    offSale: onSale ? "" : "on",
  };
}
