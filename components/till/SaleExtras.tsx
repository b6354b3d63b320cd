import type { JSX } from "preact";
import { addOnField, ByNight, type OnOffer } from "@/components/extras/ExtraChoices.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { AddOnOffer } from "@/lib/extras/add_on.ts";
import type { FormProps } from "./fields.ts";
import { Count } from "./SalePrices.tsx";

/** `several` is set for a sale of more than one performance. */
export function SaleExtras(
  { offers, appeal, several, typed, errors }: OnOffer & FormProps & { several: boolean },
): JSX.Element | null {
  const t = useWords();
  if (offers.length === 0 && !appeal) return null;
  const count = (offer: AddOnOffer): JSX.Element => {
    const { addOn, left } = offer;
    const name = addOnField(offer);
    return (
      <Count
        key={name}
        name={name}
        label={`${addOn.name} · ${t.money(addOn.amount, addOn.currency)}`}
        hint={left === null ? undefined : t("{left, plural, =0 {Sold out} other {# left}}", { left })}
        value={typed[name]}
        error={errors[name]}
        autofocus={false}
      />
    );
  };
  return (
    <section class="card stack" aria-labelledby="extras-title" data-priced>
      <h2 id="extras-title">{offers.length > 0 ? t("Add-ons") : t("Donation")}</h2>
      <ByNight offers={offers} typed={typed} named={several}>{count}</ByNight>
      {errors.addOns && <p class="error">{t(errors.addOns)}</p>}
      {appeal && (
        <Field
          name="donation"
          label={t("Donation (optional)")}
          hint={appeal.amounts.length === 0 ? undefined : t("Suggested: {amounts}", {
            amounts: appeal.amounts.map((amount) => t.money(amount, appeal.currency)).join(" · "),
          })}
          inputmode="decimal"
          class="short"
          value={typed.donation}
          error={errors.donation}
        />
      )}
    </section>
  );
}
