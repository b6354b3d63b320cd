import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import Countdown from "@/islands/Countdown.tsx";
import type { Event } from "@/lib/events/event.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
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
  typed: Record<string, string>;
  refusal?: Refusal;
}

export function CheckoutPage(data: CheckoutPageData): JSX.Element {
  const t = useWords();
  const { event, hold, priced, choices, split, hasTerms, typed, refusal } = data;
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
        title={t("Checkout")}
        lead={`${event.title} · ${t.time(event.startsAt, event.timeZone)}`}
        back={{ href: eventHref, label: t("Change seats") }}
      />
      <Countdown
        words={islandWords(t, "Countdown")}
        expiresAt={hold.expiresAt.toISOString()}
        now={new Date().toISOString()}
        expiredHref={eventHref}
      />
      {refusal && (
        <Notice tone={refusal.code === "total_changed" ? "warning" : "danger"}>
          {beside && !(errors.promoCode && !promo)
            ? t("Please check what is marked below.")
            : t(refusal.text)}
        </Notice>
      )}
      {split && (
        <Notice tone="warning" title={t("These seats are not all together")}>
          <Rich
            text={msg(
              "No block was big enough for your party. Keep them, or <link>see them on the map</link>.",
            )}
            tags={{ link: (text) => <a href={eventHref}>{text}</a> }}
          />
        </Notice>
      )}
      <div class="halves">
        <section class="card stack" aria-labelledby="seats-title">
          <h2 id="seats-title">{t("Your seats")}</h2>
          <BasketSummary event={event} priced={priced} promo={promo} />
        </section>
        <section class="card stack" aria-labelledby="details-title">
          <h2 id="details-title">{t("Your details")}</h2>
          <Field
            name="name"
            label={t("Name")}
            autocomplete="name"
            required
            value={typed.name}
            error={errors.name}
          />
          <Field
            name="email"
            label={t("Email")}
            type="email"
            autocomplete="email"
            required
            hint={t("Your tickets are sent here. You need no account.")}
            value={typed.email}
            error={errors.email}
          />
          {!free && <PaymentChoices choices={choices} chosen={typed.payment} error={errors.payment} />}
          {hasTerms && (
            <p class="small muted">
              <Rich
                text={msg("By ordering you accept our <link>terms</link>.")}
                tags={{ link: (text) => <a href="/terms" target="_blank">{text}</a> }}
              />
            </p>
          )}
          <button type="submit" class="button primary large wide" disabled={!free && choices.length === 0}>
            {free
              ? t("Get tickets")
              : t("Order and pay {amount}", { amount: t.money(priced.total, event.currency) })}
          </button>
        </section>
      </div>
      <div class="actions">
        {!hold.extended && (
          <button type="submit" class="button" name="intent" value="extend" formnovalidate>
            {t("I need more time")}
          </button>
        )}
        <button type="submit" class="button quiet" name="intent" value="release" formnovalidate>
          {t("Release these seats")}
        </button>
      </div>
    </form>
  );
}
