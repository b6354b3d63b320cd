import type { JSX } from "preact";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { isUnpaid } from "@/lib/orders/confirm_order.ts";
import { HAND_BACK_FLAG } from "@/lib/refunds/return_money.ts";
import { REFUND_FAILED_FLAG } from "@/lib/refunds/refund.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";
import { wayOfPaying } from "./wording.ts";

/** What an order needs a person to do. */
export function OrderTasks(view: OrderView): JSX.Element {
  const { order: { flag, owed }, order, refunds, event, money } = view;
  const toHandBack = refunds.filter((refund) => refund.status === "to_hand_back");
  const flagHasTask = (flag === HAND_BACK_FLAG && toHandBack.length > 0) ||
    (flag === REFUND_FAILED_FLAG && owed > 0);
  return (
    <>
      {flag && !flagHasTask && (
        <Notice tone="warning" title="Flagged">
          <div class="spread">
            <p>{flag}</p>
            <ActionButton fields={{ intent: "clear_flag", flag }}>Clear the flag</ActionButton>
          </div>
        </Notice>
      )}
      {toHandBack.map(({ id, amount, provider }) => (
        <Notice
          key={id}
          tone="warning"
          title={`Hand back ${money(amount)}${order.testMode ? " (a test: no real money)" : ""}`}
        >
          <div class="spread">
            <p>{wayOfPaying(provider)}. It counts in your cash-up once you say that it is done.</p>
            <ActionButton fields={{ intent: "handed_back", refund: id }} class="primary">
              Handed back
            </ActionButton>
          </div>
        </Notice>
      ))}
      {owed > 0 && (
        <Notice tone="warning" title={`The buyer is owed ${money(owed)}`}>
          <div class="spread">
            <p>A refund did not reach them.</p>
            <div class="actions">
              <ActionButton fields={{ intent: "pay_owed", how: "provider" }}>Send again</ActionButton>
              <ActionButton fields={{ intent: "pay_owed", how: "cash" }}>Paid in cash</ActionButton>
              <ActionButton fields={{ intent: "pay_owed", how: "by_hand" }}>
                Paid by bank transfer
              </ActionButton>
            </div>
          </div>
        </Notice>
      )}
      {owed < 0 && <Notice tone="warning">The buyer has had {money(-owed)} more back than was due.</Notice>}
      {isUnpaid(order) && event.status !== "cancelled" && <Unpaid {...view} />}
    </>
  );
}

function Unpaid({ order, due, typed, money, time }: OrderView): JSX.Element {
  const pending = order.status === "pending";
  return (
    <section class="card stack" aria-labelledby="unpaid-title">
      <h2 id="unpaid-title">{money(due)} to pay</h2>
      <p class="muted">
        {pending
          ? `The seats are kept until ${time(order.payBy!)}.`
          : "This order ended unpaid. It can still be paid if its seats are free."}
      </p>
      <Action fields={{ intent: "mark_paid" }} class="inline-form">
        <Select
          name="method"
          label="How the money came"
          value={typed.method}
          required
          options={[
            { value: "", label: "Choose" },
            ...["cash", "terminal", "offline"].map((value) => ({ value, label: wayOfPaying(value) })),
          ]}
        />
        <button type="submit" class="button primary">Mark paid</button>
      </Action>
      {pending && (
        <ActionButton fields={{ intent: "cancel" }} class="danger">
          Cancel order and free the seats
        </ActionButton>
      )}
    </section>
  );
}
