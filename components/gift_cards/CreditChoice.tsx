import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";

/** For money that a buyer is waiting for. `fields` make their refund credit. */
export function CreditChoice(
  { fields }: { fields: { intent: string } & Record<string, string> },
): JSX.Element {
  const t = useWords();
  return (
    <details class="disclosure">
      <summary>{t("Offer a gift card instead")}</summary>
      <ActionButton fields={fields}>{t("The buyer agrees: give credit")}</ActionButton>
    </details>
  );
}
