import { CodeField } from "@/components/checkout/CodeField.tsx";
import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { CardPreview } from "@/lib/gift_cards/spend.ts";
import { type Message, money, msg } from "@/lib/i18n/message.ts";

/** What was typed into the field, and what those cards would pay. */
export interface CardField extends CardPreview {
  typed?: string;
  currency: string;
  /** What is then left to pay. */
  due: number;
  error?: Message;
}

export const CODE_INPUT = { autocomplete: "off", autocapitalize: "characters", spellcheck: false } as const;

export function cardNote({ paid, left, currency }: CardField): Message {
  return msg("{paid} is paid by gift card, which leaves {left} on it.", {
    paid: money(paid, currency),
    left: money(left, currency),
  });
}

/** Goes in a form: it posts `giftCards`, `expectedDue` and `intent=update`. */
export function GiftCardField({ card }: { card: CardField }): JSX.Element {
  const t = useWords();
  return (
    <CodeField
      name="giftCards"
      summary={t("Pay with a gift card")}
      label={t("Gift card code")}
      value={card.typed}
      error={card.error}
      hint={card.paid > 0
        ? <strong>{t(cardNote(card))}</strong>
        : t("For several cards, put commas between their codes.")}
    >
      {card.paid > 0 && <input type="hidden" name="expectedDue" value={card.due} />}
    </CodeField>
  );
}
