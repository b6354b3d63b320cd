import type { JSX } from "preact";
import { Totals } from "@/components/orders/Totals.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { feeOn, priceOptions } from "@/lib/pricing/prices.ts";
import type { QuoteLine } from "@/lib/pricing/quote.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";

interface BasketSummaryProps {
  event: Event;
  priced: PricedBasket;
  locale: string;
  /** Missing where no code can be entered. */
  promo?: { typed?: string; error?: string };
}

/** Goes in a form: it posts `price-<seat id>` for each choice of price, `promoCode` and `intent=update`. */
export function BasketSummary({ event, priced, locale, promo }: BasketSummaryProps): JSX.Element {
  const choosable = priced.lines.filter(({ place }) => priceOptions(event, place.category).length > 1);
  const label = ({ place, priceName }: QuoteLine): string =>
    placeLabel(place) + (priceName && ` (${priceName})`);
  return (
    <>
      <Totals
        lines={priced.lines.map((line) => ({ ...line, label: label(line) }))}
        currency={event.currency}
        taxPercent={event.taxPercent}
        locale={locale}
      />
      {choosable.map(({ place, priceName }) => (
        <Select
          key={place.id}
          name={`price-${place.id}`}
          label={`Price for ${placeLabel(place)}`}
          value={priceName}
          options={priceOptions(event, place.category).map(({ name, amount }) => ({
            value: name,
            label: `${name || "Standard"} · ${
              formatMoney(amount + feeOn(event, amount), event.currency, locale)
            }`,
          }))}
        />
      ))}
      {promo && (
        <Field
          name="promoCode"
          label="Promo code (optional)"
          autocomplete="off"
          autocapitalize="characters"
          value={promo.typed}
          error={promo.error}
          hint={priced.promo && `${priced.promo.code} is applied.`}
        />
      )}
      {(promo || choosable.length > 0) && (
        <div class="actions">
          <button type="submit" class="button small" name="intent" value="update" formnovalidate>
            Update total
          </button>
        </div>
      )}
    </>
  );
}
