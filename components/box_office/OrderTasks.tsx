import type { JSX } from "preact";
import { CreditChoice } from "@/components/gift_cards/CreditChoice.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { buysCards } from "@/lib/gift_cards/purchases.ts";
import { msg } from "@/lib/i18n/message.ts";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { FLAGS } from "@/lib/orders/flags.ts";

import type { OrderView } from "./order_view.ts";
import { Unpaid } from "./Unpaid.tsx";
import { wayOfPaying } from "./wording.ts";

const WAYS_BACK = {
  cash: msg("Paid in cash"),
  terminal: msg("Paid on the card terminal"),
  offline: msg("Paid by bank transfer"),
  [ELSEWHERE]: msg("Refunded in the old system"),
};

/** What an order needs a person to do. */
export function OrderTasks(view: OrderView): JSX.Element {
  const t = useWords();
  const { order: { owed, overpaid }, order, refunds, money } = view;
  const toHandBack = refunds.filter((refund) => refund.status === "to_hand_back");
  const flagsWithoutTask = [...new Set(order.parts.flatMap(({ flag }) => flag ?? []))]
    .filter((flag) =>
      !(flag === "hand_back" && toHandBack.length > 0) && !(flag === "refund_failed" && owed > 0)
    );
  return (
    <>
      {flagsWithoutTask.map((flag) => (
        <Notice key={flag} tone="warning" title={t("Flagged")}>
          <div class="spread">
            <p>{t(FLAGS[flag])}</p>
            <ActionButton fields={{ intent: "clear_flag", flag }}>{t("Clear the flag")}</ActionButton>
          </div>
        </Notice>
      ))}
      {toHandBack.map(({ id, amount, method }) => (
        <Notice
          key={id}
          tone="warning"
          title={order.testMode
            ? t("Hand back {amount} (a test: no real money)", { amount: money(amount) })
            : t("Hand back {amount}", { amount: money(amount) })}
        >
          {method === ELSEWHERE ? <HandBackImported refundId={id} /> : (
            <div class="spread">
              <p>
                {t("{way}. It counts in your cash-up once you say that it is done.", {
                  way: wayOfPaying(method),
                })}
              </p>
              <ActionButton fields={{ intent: "handed_back", refund: id }} class="primary">
                {t("Handed back")}
              </ActionButton>
            </div>
          )}
          {!buysCards(order) && (
            <CreditChoice fields={{ intent: "handed_back", refund: id, method: GIFT_CARD }} />
          )}
        </Notice>
      ))}
      {owed > 0 && (
        <Notice tone="warning" title={t("The buyer is owed {amount}", { amount: money(owed) })}>
          <div class="spread">
            <p>{t("A refund did not reach them.")}</p>
            <div class="actions">
              <ActionButton fields={{ intent: "pay_owed", how: "provider" }}>{t("Send again")}</ActionButton>
              <ActionButton fields={{ intent: "pay_owed", how: "cash" }}>{t("Paid in cash")}</ActionButton>
              <ActionButton fields={{ intent: "pay_owed", how: "by_hand" }}>
                {t("Paid by bank transfer")}
              </ActionButton>
            </div>
          </div>
          {!buysCards(order) && <CreditChoice fields={{ intent: "pay_owed", how: GIFT_CARD }} />}
        </Notice>
      )}
      {overpaid > 0 && (
        <Notice tone="warning">
          {t("The buyer has had {amount} more back than was due.", { amount: money(overpaid) })}
        </Notice>
      )}
      <Unpaid {...view} />
    </>
  );
}

function HandBackImported({ refundId }: { refundId: string }): JSX.Element {
  const t = useWords();
  return (
    <div class="stack-small">
      <p>
        {t("It was paid before it was imported, so Usher cannot send it back. Say how the buyer got it.")}
      </p>
      <div class="actions">
        {Object.entries(WAYS_BACK).map(([method, label]) => (
          <ActionButton key={method} fields={{ intent: "handed_back", refund: refundId, method }}>
            {t(label)}
          </ActionButton>
        ))}
      </div>
    </div>
  );
}
