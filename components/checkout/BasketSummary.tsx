import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Totals } from "@/components/orders/Totals.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import { type Message } from "@/lib/i18n/message.ts";
import { feeOn, priceOptions } from "@/lib/pricing/prices.ts";
import type { QuoteLine } from "@/lib/pricing/quote.ts";
import { placeName } from "@/lib/venues/place_label.ts";

interface BasketSummaryProps {
  event: Event;
  priced: PricedBasket;
  /** Missing where no code can be entered. */
  promo?: { typed?: string; error?: Message };
}

/** Goes in a form: it posts `price-<seat id>` for each choice of price, `promoCode` and `intent=update`. */
export function BasketSummary({ event, priced, promo }: BasketSummaryProps): JSX.Element {
  const t = useWords();
  const choosable = priced.lines.filter(({ place }) => priceOptions(event, place.category).length > 1);
  const label = ({ place, priceName }: QuoteLine): string =>
    t(placeName(place)) + (priceName && ` (${priceName})`);
  return (
    <>
      <Totals
        lines={priced.lines.map((line) => ({ ...line, label: label(line) }))}
        currency={event.currency}
        taxPercent={event.taxPercent}
      />
      {choosable.map(({ place, priceName }) => (
        <Select
          key={place.id}
          name={`price-${place.id}`}
          label={t("Price for {place}", { place: placeName(place) })}
          value={priceName}
          options={priceOptions(event, place.category).map(({ name, amount }) => ({
            value: name,
            label: `${name || t("Standard")} · ${t.money(amount + feeOn(event, amount), event.currency)}`,
          }))}
        />
      ))}
      {promo && (
        <Field
          name="promoCode"
          label={t("Promo code (optional)")}
          autocomplete="off"
          autocapitalize="characters"
          value={promo.typed}
          error={promo.error}
          hint={priced.promo && t("{code} is applied.", { code: priced.promo.code })}
        />
      )}
      {(promo || choosable.length > 0) && (
        <div class="actions">
          <button type="submit" class="button small" name="intent" value="update" formnovalidate>
            {t("Update total")}
          </button>
        </div>
      )}
    </>
  );
}
