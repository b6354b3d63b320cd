import type { JSX } from "preact";
import { type CardField, GiftCardField } from "@/components/gift_cards/GiftCardField.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { NEWS_QUESTION } from "@/lib/orders/news.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import { AddressSlip } from "./AddressSlip.tsx";
import { PaymentChoices } from "./PaymentChoices.tsx";

interface BuyerDetailsProps {
  priced: PricedBasket;
  choices: PaymentChoice[];
  card?: CardField;
  /** The order was held back for an address that looks mistyped. */
  asksAboutSlip?: boolean;
  hasTerms: boolean;
  typed: Record<string, string>;
  errors: Record<string, Message>;
}

/** Who buys, how they pay, and the button that orders. */
export function BuyerDetails(
  { priced, card, choices, hasTerms, typed, errors, asksAboutSlip }: BuyerDetailsProps,
): JSX.Element {
  const t = useWords();
  const due = card?.due ?? priced.total;
  const free = due === 0;
  return (
    <section class="card stack buyer-details" aria-labelledby="details-title">
      <h2 id="details-title">{t("Your details")}</h2>
      <NameAndAddress {...{ typed, errors }} />
      <AddressSlip typed={typed.email} asking={asksAboutSlip} />
      <details class="fold" open={!!typed.phone}>
        <summary>{t("Add a number to call")}</summary>
        <Field
          name="phone"
          label={t("Phone (optional)")}
          type="tel"
          autocomplete="tel"
          hint={t("Only to reach you if the performance changes.")}
          value={typed.phone}
          error={errors.phone}
        />
      </details>
      <Checkbox name="marketing" label={t(NEWS_QUESTION)} checked={!!typed.marketing} />
      <div data-live="payment">
        {!free && <PaymentChoices choices={choices} chosen={typed.payment} error={errors.payment} />}
      </div>
      {card && <GiftCardField card={card} />}
      <div data-live="expected" hidden>
        <input type="hidden" name="expectedTotal" value={priced.total} />
      </div>
      {hasTerms && (
        <p class="small muted">
          <Rich
            text={msg("By ordering you accept our <link>terms</link>.")}
            tags={{ link: (text) => <a href="/terms" target="_blank">{text}</a> }}
          />
        </p>
      )}
      <button
        type="submit"
        class="button primary large wide"
        data-live="order"
        disabled={!free && choices.length === 0}
      >
        {free
          ? card ? t("Order and pay by gift card") : t("Get tickets")
          : t("Order and pay {amount}", { amount: t.money(due, priced.currency) })}
      </button>
    </section>
  );
}

export function NameAndAddress({ typed, errors }: Pick<BuyerDetailsProps, "typed" | "errors">): JSX.Element {
  const t = useWords();
  return (
    <>
      <Field
        name="name"
        label={t("Name")}
        autocomplete="name"
        required
        value={typed.name}
        error={errors.name}
        autofocus={!!errors.name}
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
        autofocus={!!errors.email}
      />
    </>
  );
}
