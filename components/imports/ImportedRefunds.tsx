import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import { totalOf } from "@/lib/ledger/balances.ts";
import type { Refund } from "@/lib/refunds/return_money.ts";

/** A cancelled night's imported orders, which the old system usually refunds all together. */
export function ImportedRefunds({ refunds, currency }: { refunds: Refund[]; currency: string }): JSX.Element {
  const t = useWords();
  return (
    <form method="post" class="card stack-small">
      <input type="hidden" name="intent" value="refunded_elsewhere" />
      <h2>{t("Imported orders")}</h2>
      <p>
        {t(
          "{count, plural, one {# refund} other {# refunds}} of money that the old system took, {amount} in all, " +
            "must still be made. First record in its order any that you handed back yourselves.",
          { count: refunds.length, amount: t.money(totalOf(refunds), currency) },
        )}
      </p>
      <SubmitButton label={t("All were refunded in the old system")} busyLabel={t("Saving…")} />
    </form>
  );
}
