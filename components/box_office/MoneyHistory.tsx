import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { refundable } from "@/lib/refunds/return_money.ts";
import { sum } from "@/lib/platform/money.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";
import { sentence, wayOfPaying } from "./wording.ts";

export function MoneyHistory(
  { order, ledger, refunds, typed, refusal, money, time }: OrderView,
): JSX.Element {
  const remaining = refundable(order);
  const onItsWay = sum(
    refunds.filter(({ status }) => status === "queued" || status === "sent").map(({ amount }) => amount),
  );
  const error = refusal?.details.fields?.amount;
  return (
    <section class="stack" aria-labelledby="money-title">
      <h2 id="money-title">Money</h2>
      {ledger.length === 0 ? <p class="muted">No money has moved.</p> : (
        <ScrollTable label="Money history">
          <thead>
            <tr>
              <th scope="col">What</th>
              <th scope="col">When and who</th>
              <th scope="col" class="number">Amount</th>
            </tr>
          </thead>
          <tbody>
            {ledger.map((entry) => (
              <tr key={entry.id}>
                <td>
                  {sentence(entry.kind)}
                  <p class="muted small">{wayOfPaying(entry.provider)}</p>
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
              <th scope="row" colSpan={2}>Kept</th>
              <td class="number">{money(sum(ledger.map((entry) => entry.amount)))}</td>
            </tr>
          </tfoot>
        </ScrollTable>
      )}
      {onItsWay > 0 && <p class="muted">{money(onItsWay)} is on its way back through the payment provider.
      </p>}
      {refunds.filter((refund) => refund.failure && refund.status === "failed").map((refund) => (
        <p key={refund.id} class="muted">A refund of {money(refund.amount)} failed: {refund.failure}</p>
      ))}
      {(remaining > 0 || error) && (
        <details class="disclosure" open={error !== undefined}>
          <summary>Refund an amount</summary>
          <Action fields={{ intent: "review_amount" }} class="stack">
            <Field
              name="amount"
              label={`Amount in ${order.currency}`}
              hint={`Up to ${money(remaining)}. The tickets stay valid.`}
              inputmode="decimal"
              class="short"
              autocomplete="off"
              required
              autofocus={error !== undefined}
              value={typed.amount}
              error={error}
            />
            <div class="actions">
              <button type="submit" class="button">Review refund</button>
            </div>
          </Action>
        </details>
      )}
    </section>
  );
}
