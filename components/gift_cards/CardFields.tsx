import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { FormProps } from "@/components/till/fields.ts";
import { Field } from "@/components/ui/Field.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import { MAX_MESSAGE_LENGTH } from "@/lib/gift_cards/card.ts";

export function DedicationFields({ typed, errors }: FormProps): JSX.Element {
  const t = useWords();
  return (
    <>
      <Field
        name="recipient"
        label={t("Whom it is for (optional)")}
        autocomplete="off"
        value={typed.recipient}
        error={errors.recipient}
      />
      <TextArea
        name="message"
        label={t("Message (optional)")}
        hint={t("Both are printed on the card.")}
        rows={3}
        maxlength={MAX_MESSAGE_LENGTH}
        value={typed.message}
        error={errors.message}
      />
    </>
  );
}

export function AmountField({ currency, typed, errors }: FormProps & { currency: string }): JSX.Element {
  const t = useWords();
  return (
    <Field
      name="amount"
      label={t("Amount in {currency}", { currency })}
      inputmode="decimal"
      autocomplete="off"
      class="short"
      required
      autofocus
      value={typed.amount}
      error={errors.amount}
    />
  );
}
