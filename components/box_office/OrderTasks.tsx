import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { isUnpaid } from "@/lib/orders/order.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";
import { wayOfPaying } from "./wording.ts";

/** What an order needs a person to do. */
export function OrderTasks(view: OrderView): JSX.Element {
  const t = useWords();
  const { order: { flag, owed }, order, refunds, event, money } = view;
  const toHandBack = refunds.filter((refund) => refund.status === "to_hand_back");
  const flagHasTask = (flag === "hand_back" && toHandBack.length > 0) ||
    (flag === "refund_failed" && owed > 0);
  return (
    <>
      {flag && !flagHasTask && (
        <Notice tone="warning" title={t("Flagged")}>
          <div class="spread">
            <p>{flag}</p>
            <ActionButton fields={{ intent: "clear_flag", flag }}>{t("Clear the flag")}</ActionButton>
          </div>
        </Notice>
      )}
      {toHandBack.map(({ id, amount, provider }) => (
        <Notice
          key={id}
          tone="warning"
          title={order.testMode
            ? t("Hand back {amount} (a test: no real money)", { amount: money(amount) })
            : t("Hand back {amount}", { amount: money(amount) })}
        >
          <div class="spread">
            <p>
              {t("{way}. It counts in your cash-up once you say that it is done.", {
                way: wayOfPaying(provider),
              })}
            </p>
            <ActionButton fields={{ intent: "handed_back", refund: id }} class="primary">
              {t("Handed back")}
            </ActionButton>
          </div>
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
        </Notice>
      )}
      {owed < 0 && (
        <Notice tone="warning">
          {t("The buyer has had {amount} more back than was due.", { amount: money(-owed) })}
        </Notice>
      )}
      {isUnpaid(order) && event.status !== "cancelled" && <Unpaid {...view} />}
    </>
  );
}

function Unpaid({ order, due, typed, money, time }: OrderView): JSX.Element {
  const t = useWords();
  const pending = order.status === "pending";
  return (
    <section class="card stack" aria-labelledby="unpaid-title">
      <h2 id="unpaid-title">{t("{amount} to pay", { amount: money(due) })}</h2>
      <p class="muted">
        {pending
          ? t("The seats are kept until {when}.", { when: time(order.payBy!) })
          : t("This order ended unpaid. It can still be paid if its seats are free.")}
      </p>
      <Action fields={{ intent: "mark_paid" }} class="inline-form">
        <Select
          name="method"
          label={t("How the money came")}
          value={typed.method}
          required
          options={[
            { value: "", label: t("Choose") },
            ...["cash", "terminal", "offline"].map((value) => ({ value, label: t(wayOfPaying(value)) })),
          ]}
        />
        <button type="submit" class="button primary">{t("Mark paid")}</button>
      </Action>
      {pending && (
        <ActionButton fields={{ intent: "cancel" }} class="danger">
          {t("Cancel order and free the seats")}
        </ActionButton>
      )}
    </section>
  );
}
