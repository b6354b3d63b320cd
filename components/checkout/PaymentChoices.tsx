import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import type { PaymentChoice } from "@/lib/checkout/checkout.ts";

interface PaymentChoicesProps {
  choices: PaymentChoice[];
  chosen?: string;
  error?: string;
}

export function PaymentChoices({ choices, chosen, error }: PaymentChoicesProps): JSX.Element {
  if (choices.length === 0) {
    return (
      <Notice tone="warning">This event cannot be paid for online. Please contact the box office.</Notice>
    );
  }
  const checked = choices.find(({ name }) => name === chosen) ?? choices[0];
  return (
    <fieldset class="stack-small">
      <legend>Payment</legend>
      {error && <p class="error">{error}</p>}
      {choices.map((choice) => (
        <label key={choice.name} class="radio-card">
          <input type="radio" name="payment" value={choice.name} checked={choice === checked} />
          <span>
            <strong>{choice.label}</strong>
            <span class="hint">{choice.hint}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
