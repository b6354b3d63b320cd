import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { NightHeading } from "@/components/event/NightHeading.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Totals } from "@/components/orders/Totals.tsx";
import { SeasonNights } from "@/components/seasons/SeasonNights.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { SectionPhoto } from "@/components/venues/SectionPhoto.tsx";
import type { PricedBasket, PricedItem } from "@/lib/checkout/price_basket.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Message } from "@/lib/i18n/message.ts";
import { feeOn, priceOptions } from "@/lib/pricing/prices.ts";
import type { QuoteLine } from "@/lib/pricing/quote.ts";
import { type Guides, remarksOn } from "@/lib/venues/guide.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { CodeField } from "./CodeField.tsx";
import { RemoveButton } from "./RemoveButton.tsx";

interface BasketSummaryProps {
  priced: PricedBasket;
  guides: Guides;
  /** Missing where no code can be entered. */
  promo?: { typed?: string; error?: Message };
  /** Each of several nights gets a `RemoveButton`. */
  removable?: boolean;
  /** Where the seats of one of several nights are changed. */
  seatsHref?: (event: Event) => string;
}

/** Seat ids repeat between events, so with several holds the field names the hold too. */
export function priceField(seatId: number, holdId?: string): string {
  return holdId ? `price-${holdId}-${seatId}` : `price-${seatId}`;
}

/** Goes in a form: it posts a `priceField` for each choice of price, `promoCode` and `intent=update`. */
export function BasketSummary(
  { priced, guides, promo, removable, seatsHref }: BasketSummaryProps,
): JSX.Element {
  const t = useWords();
  const { items, lines, currency } = priced;
  const choosable = items.filter((item) => seatsWithChoice(item).length > 0);
  const codes = [...new Set(priced.promos.map(({ promo }) => promo.code))];
  const seatsOf = ({ event, seats }: PricedItem): (QuoteLine & { remarks: string[] })[] =>
    seats.map((seat) => ({ ...seat, remarks: remarksOn(t, guides.get(event.id), seat.place.id) }));
  const photos = new Map(items.flatMap(({ event, seats }) =>
    seats.flatMap(({ place: { section } }) => {
      const imageId = guides.get(event.id)?.photos.get(section);
      return imageId ? [[imageId, section]] : [];
    })
  ));
  const heading = (item: PricedItem): JSX.Element => (
    <NightHeading event={item.event} level="h3">
      {seatsHref && (
        <a
          class="button quiet small"
          href={seatsHref(item.event)}
          aria-label={t("Change seats for {night}", { night: nightName(item.event) })}
        >
          {t("Change seats")}
        </a>
      )}
      {removable && <RemoveButton item={item} />}
    </NightHeading>
  );
  return (
    <>
      <div data-live="totals">
        <Totals
          nights={items.map((item) => ({
            heading: heading(item),
            seats: seatsOf(item),
            eventId: item.nights ? undefined : item.event.id,
          }))}
          lines={lines}
          currency={currency}
        />
      </div>
      {items.map(({ hold, event }) =>
        event.season && (
          <details key={hold.id} class="disclosure">
            <summary>{t("The performances of {title}", { title: t.own(event.title) })}</summary>
            <SeasonNights nights={event.season.nights} />
          </details>
        )
      )}
      {choosable.map((item) =>
        items.length === 1
          ? <Prices key={item.hold.id} item={item} />
          : (
            <fieldset key={item.hold.id} class="stack-small">
              <legend>{t(nightName(item.event))}</legend>
              <Prices item={item} holdId={item.hold.id} />
            </fieldset>
          )
      )}
      {choosable.length > 0 && (
        <button type="submit" class="button small unscripted" name="intent" value="update" formnovalidate>
          {t("Update total")}
        </button>
      )}
      {promo && (
        <CodeField
          name="promoCode"
          summary={t("Use a promo code")}
          label={t("Promo code")}
          value={promo.typed}
          error={promo.error}
          hint={codes.map((code) => t("{code} is applied.", { code })).join(" ") || undefined}
        />
      )}
      {[...photos].map(([imageId, section]) => <SectionPhoto key={imageId} {...{ section, imageId }} />)}
    </>
  );
}

function seatsWithChoice({ event, seats }: PricedItem): QuoteLine[] {
  return seats.filter(({ place }) => priceOptions(event, place.category).length > 1);
}

function Prices({ item, holdId }: { item: PricedItem; holdId?: string }): JSX.Element {
  const t = useWords();
  const { event } = item;
  return (
    <>
      {seatsWithChoice(item).map(({ place, priceName }) => (
        <Select
          key={place.id}
          name={priceField(place.id, holdId)}
          label={t("Price for {place}", { place: placeName(place) })}
          value={priceName}
          options={priceOptions(event, place.category).map(({ name, amount }) => ({
            value: name,
            label: `${t.own(name) || t("Standard")} · ${
              t.money(amount + feeOn(event, amount), event.currency)
            }`,
          }))}
        />
      ))}
    </>
  );
}
