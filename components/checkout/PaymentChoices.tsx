import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import { type Message } from "@/lib/i18n/message.ts";

interface PaymentChoicesProps {
  choices: PaymentChoice[];
  chosen?: string;
  error?: Message;
}

export function PaymentChoices({ choices, chosen, error }: PaymentChoicesProps): JSX.Element {
  const t = useWords();
  if (choices.length === 0) {
    return (
      <Notice tone="warning">
        {t("This event cannot be paid for online. Please contact the box office.")}
      </Notice>
    );
  }
  const checked = choices.find(({ name }) => name === chosen) ?? choices[0];
  return (
    <fieldset class="stack-small">
      <legend>{t("Payment")}</legend>
      {error && <p class="error">{t(error)}</p>}
      {choices.map((choice) => (
        <label key={choice.name} class="radio-card">
          <input type="radio" name="payment" value={choice.name} checked={choice === checked} />
          <span>
            <strong>{t(choice.label)}</strong>
            <span class="hint">{t(choice.hint)}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
