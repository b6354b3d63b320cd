import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { CODE_INPUT } from "./GiftCardField.tsx";

/** For an order that waits for its money. It posts `giftCard`, `key` and `intent=gift_card` to its page. */
export function PayWithCard({ typed, error }: { typed?: string; error?: Message }): JSX.Element {
  const t = useWords();
  return (
    <details class="disclosure no-print" open={!!error}>
      <summary>{t("Pay with a gift card")}</summary>
      <form method="post" class="stack-small">
        <input type="hidden" name="intent" value="gift_card" />
        <input type="hidden" name="key" value={crypto.randomUUID()} />
        <Field
          name="giftCard"
          label={t("Gift card code")}
          hint={t("It pays as much as it can of what is due.")}
          {...CODE_INPUT}
          required
          value={typed}
          error={error}
        />
        <div class="actions">
          <button type="submit" class="button">{t("Use gift card")}</button>
        </div>
      </form>
    </details>
  );
}
