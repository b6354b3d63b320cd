import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import Countdown from "@/islands/Countdown.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { PaymentChoice } from "@/lib/checkout/checkout.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { BasketSummary } from "./BasketSummary.tsx";
import { PaymentChoices } from "./PaymentChoices.tsx";

export interface CheckoutPageData {
  event: Event;
  hold: Hold;
  priced: PricedBasket;
  choices: PaymentChoice[];
  /** Best available could not seat the party together. */
  split: boolean;
  hasTerms: boolean;
  locale: string;
  typed: Record<string, string>;
  refusal?: Refusal;
}

export function CheckoutPage(data: CheckoutPageData): JSX.Element {
  const { event, hold, priced, choices, split, hasTerms, locale, typed, refusal } = data;
  const errors = refusal?.details.fields ?? {};
  const beside = ["name", "email", "payment", "promoCode"].some((field) => field in errors);
  const eventHref = `/events/${event.slug}#tickets`;
  const free = priced.total === 0;
  const promo = hold.presaleCode || (free && !priced.promo)
    ? undefined
    : { typed: typed.promoCode, error: errors.promoCode };
  return (
    <form method="post" class="stack">
      {/* Enter presses a form's first button, which must not be the one that releases the seats. */}
      <button type="submit" hidden />
      <input type="hidden" name="expectedTotal" value={priced.total} />
      <PageHead
        title="Checkout"
        lead={`${event.title} · ${formatTime(event.startsAt, event.timeZone, locale)}`}
        back={{ href: eventHref, label: "Change seats" }}
      />
      <Countdown
        expiresAt={hold.expiresAt.toISOString()}
        now={new Date().toISOString()}
        expiredHref={eventHref}
      />
      {refusal && (
        <Notice tone={refusal.code === "total_changed" ? "warning" : "danger"}>
          {beside && !(errors.promoCode && !promo) ? "Please check what is marked below." : refusal.message}
        </Notice>
      )}
      {split && (
        <Notice tone="warning" title="These seats are not all together">
          No block was big enough for your party. Keep them, or <a href={eventHref}>see them on the map</a>.
        </Notice>
      )}
      <div class="halves">
        <section class="card stack" aria-labelledby="seats-title">
          <h2 id="seats-title">Your seats</h2>
          <BasketSummary event={event} priced={priced} locale={locale} promo={promo} />
        </section>
        <section class="card stack" aria-labelledby="details-title">
          <h2 id="details-title">Your details</h2>
          <Field
            name="name"
            label="Name"
            autocomplete="name"
            required
            value={typed.name}
            error={errors.name}
          />
          <Field
            name="email"
            label="Email"
            type="email"
            autocomplete="email"
            required
            hint="Your tickets are sent here. You need no account."
            value={typed.email}
            error={errors.email}
          />
          {!free && <PaymentChoices choices={choices} chosen={typed.payment} error={errors.payment} />}
          {hasTerms && (
            <p class="small muted">
              By ordering you accept our <a href="/terms" target="_blank">terms</a>.
            </p>
          )}
          <button type="submit" class="button primary large wide" disabled={!free && choices.length === 0}>
            {free ? "Get tickets" : `Order and pay ${formatMoney(priced.total, event.currency, locale)}`}
          </button>
        </section>
      </div>
      <div class="actions">
        {!hold.extended && (
          <button type="submit" class="button" name="intent" value="extend" formnovalidate>
            I need more time
          </button>
        )}
        <button type="submit" class="button quiet" name="intent" value="release" formnovalidate>
          Release these seats
        </button>
      </div>
    </form>
  );
}
