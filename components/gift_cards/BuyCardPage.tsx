import type { JSX } from "preact";
import { PaymentChoices } from "@/components/checkout/PaymentChoices.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { CardSales } from "@/lib/gift_cards/sales.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { DedicationFields } from "./CardFields.tsx";

interface BuyCardPageProps {
  sales: CardSales;
  choices: PaymentChoice[];
  hasTerms: boolean;
  typed: Record<string, string>;
  refusal?: Refusal;
}

export function BuyCardPage({ sales, choices, hasTerms, typed, refusal }: BuyCardPageProps): JSX.Element {
  const t = useWords();
  const { amounts, currency, testMode } = sales;
  const errors = refusal?.details.fields ?? {};
  const chosen = amounts.find((amount) => String(amount) === typed.suggested) ?? amounts[0];
  return (
    <form method="post" class="stack">
      <input type="hidden" name="key" value={crypto.randomUUID()} />
      <PageHead
        title={t("Gift cards")}
        lead={t(
          "Give a night out, and let them choose which. It can be spent in parts, and does not expire.",
        )}
      >
        <a class="button" href="/gift-cards/balance">{t("Check a balance")}</a>
      </PageHead>
      {testMode && (
        <Notice tone="warning">
          {t("These are test cards. No money moves, and they pay only for test orders.")}
        </Notice>
      )}
      <FormNotice refusal={refusal} />
      <div class="halves">
        <section class="card stack" aria-labelledby="card-title">
          <h2 id="card-title">{t("The card")}</h2>
          <div class="gift-amounts" role="radiogroup" aria-label={t("Amount")}>
            {amounts.map((amount) => (
              <label key={amount} class="radio-card">
                <input type="radio" name="suggested" value={amount} checked={amount === chosen} />
                <strong>{t.money(amount, currency)}</strong>
              </label>
            ))}
          </div>
          <Field
            name="amount"
            label={t("Or another amount, in {currency}", { currency })}
            hint={t("If you fill this in, it counts in place of the choice above.")}
            inputmode="decimal"
            autocomplete="off"
            class="short"
            value={typed.amount}
            error={errors.amount}
          />
          <DedicationFields {...{ typed, errors }} />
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
            hint={t("The card is sent here as a PDF, for you to print or pass on.")}
            value={typed.email}
            error={errors.email}
          />
          {choices.length > 0
            ? <PaymentChoices choices={choices} chosen={typed.payment} error={errors.payment} />
            : (
              <Notice tone="warning">
                {t("Gift cards cannot be paid for online. Please contact the box office.")}
              </Notice>
            )}
          {hasTerms && (
            <p class="small muted">
              <Rich
                text={msg("By ordering you accept our <link>terms</link>.")}
                tags={{ link: (text) => <a href="/terms" target="_blank">{text}</a> }}
              />
            </p>
          )}
          <button type="submit" class="button primary large wide" disabled={choices.length === 0}>
            {t("Order and pay")}
          </button>
        </section>
      </div>
    </form>
  );
}
