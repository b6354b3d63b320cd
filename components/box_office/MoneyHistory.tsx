import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { refundable } from "@/lib/orders/order.ts";
import { sum } from "@/lib/platform/money.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";
import { entryKindName, wayOfPaying } from "./wording.ts";

export function MoneyHistory(
  { order, ledger, refunds, typed, refusal, money, time }: OrderView,
): JSX.Element {
  const t = useWords();
  const remaining = refundable(order);
  const onItsWay = sum(
    refunds.filter(({ status }) => status === "queued" || status === "sent").map(({ amount }) => amount),
  );
  const error = refusal?.details.fields?.amount;
  return (
    <section class="stack" aria-labelledby="money-title">
      <h2 id="money-title">{t("Money")}</h2>
      {ledger.length === 0
        ? <p class="muted">{t("No money has moved.")}</p>
        : (
          <ScrollTable label={t("Money history")}>
            <thead>
              <tr>
                <th scope="col">{t("What")}</th>
                <th scope="col">{t("When and who")}</th>
                <th scope="col" class="number">{t("Amount")}</th>
              </tr>
            </thead>
            <tbody>
              {ledger.map((entry) => (
                <tr key={entry.id}>
                  <td>
                    {t(entryKindName(entry.kind))}
                    <p class="muted small">{t(wayOfPaying(entry.provider))}</p>
                  </td>
                  <td>
                    {time(entry.createdAt)}
                    <p class="muted small">{entry.actor}</p>
                  </td>
                  <td class="number nowrap">{money(entry.amount)}</td>
                </tr>
              ))}
            </tbody>
            <tfoot>
              <tr>
                <th scope="row" colSpan={2}>{t("Kept")}</th>
                <td class="number">{money(sum(ledger.map((entry) => entry.amount)))}</td>
              </tr>
            </tfoot>
          </ScrollTable>
        )}
      {onItsWay > 0 && (
        <p class="muted">
          {t("{amount} is on its way back through the payment provider.", { amount: money(onItsWay) })}
        </p>
      )}
      {refunds.filter((refund) => refund.failure && refund.status === "failed").map((refund) => (
        <p key={refund.id} class="muted">
          {t("A refund of {amount} failed: {reason}", {
            amount: money(refund.amount),
            reason: refund.failure!,
          })}
        </p>
      ))}
      {(remaining > 0 || error) && (
        <details class="disclosure" open={error !== undefined}>
          <summary>{t("Refund an amount")}</summary>
          <Action fields={{ intent: "review_amount" }} class="stack">
            <Field
              name="amount"
              label={t("Amount in {currency}", { currency: order.currency })}
              hint={t("Up to {amount}. The tickets stay valid.", { amount: money(remaining) })}
              inputmode="decimal"
              class="short"
              autocomplete="off"
              required
              autofocus={error !== undefined}
              value={typed.amount}
              error={error}
            />
            <div class="actions">
              <button type="submit" class="button">{t("Review refund")}</button>
            </div>
          </Action>
        </details>
      )}
    </section>
  );
}
