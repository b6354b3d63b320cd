import type { ComponentChildren, JSX } from "preact";
import { nightName, whenOf } from "@/components/event/night_name.ts";
import { ExtraChoices, type OnOffer } from "@/components/extras/ExtraChoices.tsx";
import type { CardField } from "@/components/gift_cards/GiftCardField.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { OfferNotes } from "@/components/offers/OfferNotes.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import Countdown from "@/islands/Countdown.tsx";
import LiveForm from "@/islands/LiveForm.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { OfferHint } from "@/lib/checkout/basket_offers.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import { byNight } from "@/lib/checkout/season_items.ts";
import type { SetAside } from "@/lib/checkout/sort_basket.ts";
import { type Event, shownTitle } from "@/lib/events/event.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Guides } from "@/lib/venues/guide.ts";
import { LapsedNights, Ordered, SetAsideList } from "./BasketNotices.tsx";
import { BasketSummary } from "./BasketSummary.tsx";
import { BuyerDetails } from "./BuyerDetails.tsx";
import { KeptFields } from "./KeptFields.tsx";

interface CheckoutPageProps {
  /** The holds that this page sells. */
  priced: PricedBasket;
  guides: Guides;
  hint?: OfferHint;
  choices: PaymentChoice[];
  offered: OnOffer;
  aside: SetAside[];
  lapsed: BasketItem[];
  gone?: Map<string, Refusal>;
  unpaid: Order[];
  /** The event at which best available could not seat the party together. */
  split?: Event;
  news?: ComponentChildren;
  card?: CardField;
  hasTerms: boolean;
  typed: Record<string, string>;
  refusal?: Refusal;
}

/** These refuse a night that the page then shows as gone, so their own words would seem to be about the rest. */
const NIGHT_GONE = ["hold_expired", "already_ordered", "not_on_sale", "mixed_basket"];

const ASKS_AGAIN = ["total_changed", "address_slip"];

const seatsHref = (event: Event): string => `${eventPath(event)}#tickets`;

export function CheckoutPage(props: CheckoutPageProps): JSX.Element {
  const t = useWords();
  const { priced, choices, aside, lapsed, unpaid, split, news, hasTerms, typed, refusal } = props;
  const { items } = priced;
  const errors = refusal?.details.fields ?? {};
  const only = items.length === 1 ? items[0].event : undefined;
  const [first] = items.toSorted((a, b) => +a.hold.expiresAt - +b.hold.expiresAt);
  const several = items.length + aside.length > 1;
  const takesCode = items.some(({ hold }) => !hold.presaleCode && !hold.season) &&
    (priced.total > 0 || priced.promos.length > 0);
  return (
    <form method="post" class="stack checkout">
      <LiveForm />
      {items.map(({ hold }) => <input key={hold.id} type="hidden" name="hold" value={hold.id} />)}
      <PageHead
        title={t("Checkout")}
        lead={only
          ? (
            <>
              <strong class="lead-title">{t(shownTitle(only))}</strong> {t(whenOf(only))}
            </>
          )
          : t("{count, plural, one {# performance} other {# performances}} in one order", {
            count: byNight(items).length,
          })}
        back={only && { href: seatsHref(only), label: t("Change seats") }}
      />
      <div class="checkout-bar">
        <Countdown
          offers={{ extend: !first.hold.extended }}
          words={islandWords(t, "Countdown")}
          expiresAt={first.hold.expiresAt.toISOString()}
          now={new Date().toISOString()}
          expiredHref={several ? "/basket" : seatsHref(first.event)}
          night={several ? t(nightName(first.event)) : undefined}
        />
        <p class="checkout-bar-total" data-live="due" aria-live="polite">
          {t.money(props.card?.due ?? priced.total, priced.currency)}
        </p>
      </div>
      <div data-live="refusal">
        {refusal && !(typed.intent === "update" && isMarked(refusal, takesCode, false)) && (
          <Notice tone={ASKS_AGAIN.includes(refusal.code) ? "warning" : "danger"}>
            {t(explain(refusal, takesCode, !!props.card?.error))}
          </Notice>
        )}
      </div>
      {news}
      {unpaid.map((order) => <Ordered key={order.id} order={order} />)}
      <LapsedNights items={lapsed} gone={props.gone} />
      <KeptFields typed={typed} holdIds={lapsed.map(({ hold }) => hold.id)} />
      {aside.length > 0 && (
        <Notice tone="warning">
          <Rich
            text={msg(
              "{count, plural, one {One performance in your basket is} other {# performances in your basket are}} not in this order. <link>See why</link>",
              { count: aside.length },
            )}
            tags={{ link: (text) => <a href="#aside-title">{text}</a> }}
          />
        </Notice>
      )}
      {split && (
        <Notice
          tone="warning"
          title={only
            ? t("These seats are not all together")
            : t("The seats for {night} are not all together", { night: nightName(split) })}
        >
          <Rich
            text={msg(
              "No row had room for your whole party. Keep them, or <link>see them on the map</link>.",
            )}
            tags={{ link: (text) => <a href={seatsHref(split)}>{text}</a> }}
          />
        </Notice>
      )}
      <div class="halves">
        <div class="stack">
          <section class="card stack" aria-labelledby="seats-title">
            <h2 id="seats-title">{t("Your seats")}</h2>
            <BasketSummary
              guides={props.guides}
              priced={priced}
              promo={takesCode ? { typed: typed.promoCode, error: errors.promoCode } : undefined}
              removable
              seatsHref={seatsHref}
            />
          </section>
          <div class="stack" data-live="offers">
            <OfferNotes priced={priced} hint={props.hint} />
          </div>
          <ExtraChoices {...props.offered} {...{ priced, typed, errors }} />
          <SetAsideList items={aside} />
          <button type="submit" class="button wide add-night" name="intent" value="add" formnovalidate>
            {t("Add another performance")}
          </button>
        </div>
        <BuyerDetails
          asksAboutSlip={refusal?.code === "address_slip"}
          card={props.card}
          {...{ priced, choices, hasTerms, typed, errors }}
        />
      </div>
      <div class="actions checkout-others">
        {!first.hold.extended && (
          <button type="submit" class="button quiet small" name="intent" value="extend" formnovalidate>
            {t("I need more time")}
          </button>
        )}
        <button type="submit" class="button quiet small" name="intent" value="release" formnovalidate>
          {t("Release these seats")}
        </button>
      </div>
    </form>
  );
}

function explain(refusal: Refusal, takesCode: boolean, takesCard: boolean): Message {
  if (NIGHT_GONE.includes(refusal.code)) {
    return msg("Nothing was charged, because your basket has changed. Please check it and confirm again.");
  }
  return isMarked(refusal, takesCode, takesCard) ? msg("Please check what is marked below.") : refusal.text;
}

/** A field of the page shows the refusal beside itself. */
function isMarked({ details: { fields = {} } }: Refusal, takesCode: boolean, takesCard: boolean): boolean {
  return [
    "name",
    "email",
    "payment",
    ...takesCard ? ["giftCards"] : [],
    ...takesCode ? ["promoCode"] : [],
  ].some((name) => name in fields);
}
