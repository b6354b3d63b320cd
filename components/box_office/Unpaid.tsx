import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { isUnpaid, wantedEvents } from "@/lib/orders/order.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";
import { wayOfPaying } from "./wording.ts";

/** What an unpaid order lacks, while any of it can still be paid for. */
export function Unpaid({ order, events, typed, refusal, money, time }: OrderView): JSX.Element | null {
  const t = useWords();
  const wanted = wantedEvents(order);
  if (!isUnpaid(order) || !events.some(({ id, status }) => wanted.includes(id) && status !== "cancelled")) {
    return null;
  }
  const pending = order.status === "pending";
  const paying = typed.intent === "mark_paid";
  return (
    <section class="card stack" aria-labelledby="unpaid-title">
      <h2 id="unpaid-title">{t("{amount} to pay", { amount: money(order.due) })}</h2>
      <p class="muted">
        {pending
          ? t("The seats are kept until {when}.", { when: time(order.payBy!) })
          : t("This order ended unpaid. It can still be paid if its seats are free.")}
      </p>
      {!order.whole && (
        <p class="muted">{t("The tickets become valid once the other events are paid for too.")}</p>
      )}
      {(order.whole || order.due > 0) && (
        <Action fields={{ intent: "mark_paid", key: crypto.randomUUID() }} class="inline-form">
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
          {pending && (
            <Field
              id="field-part"
              name="amount"
              label={t("Amount, if only a part")}
              inputmode="decimal"
              autocomplete="off"
              value={paying ? typed.amount : undefined}
              error={paying ? refusal?.details.fields?.amount : undefined}
            />
          )}
          <button type="submit" class="button primary">{t("Mark paid")}</button>
        </Action>
      )}
      {pending && (
        <ActionButton fields={{ intent: order.whole ? "cancel" : "cancel_part" }} class="danger">
          {order.whole ? t("Cancel order and free the seats") : t("Cancel this part and free its seats")}
        </ActionButton>
      )}
    </section>
  );
}
