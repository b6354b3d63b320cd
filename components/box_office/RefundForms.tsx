import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { isUnpaid, refundable, validTickets } from "@/lib/orders/order.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";

/** The refunds that name no tickets: an amount, or every performance at once. */
export function RefundForms({ order, events, typed, refusal, money }: OrderView): JSX.Element {
  const t = useWords();
  const remaining = refundable(order);
  const valid = isUnpaid(order) ? [] : validTickets(order);
  const nights = events.filter(({ id }) => valid.some((ticket) => ticket.eventId === id));
  // The form for a payment has an amount too.
  const paying = typed.intent === "mark_paid";
  const error = paying ? undefined : refusal?.details.fields?.amount;
  return (
    <>
      {(remaining > 0 || error) && (
        <details class="disclosure" open={error !== undefined}>
          <summary>{t("Refund an amount")}</summary>
          <Action fields={{ intent: "review_amount" }} class="stack">
            {nights.length > 1 && (
              <Select
                name="event"
                label={t("Take it off")}
                value={typed.event}
                options={[
                  { value: "", label: t("All performances, in proportion") },
                  ...nights.map((event) => ({ value: event.id, label: t(nightName(event)) })),
                ]}
              />
            )}
            <Field
              name="amount"
              label={t("Amount in {currency}", { currency: order.currency })}
              hint={valid.length > 0
                ? t("Up to {amount}. The tickets stay valid.", { amount: money(remaining) })
                : t("Up to {amount}, which the venue has kept.", { amount: money(remaining) })}
              inputmode="decimal"
              class="short"
              autocomplete="off"
              required
              autofocus={error !== undefined}
              value={paying ? undefined : typed.amount}
              error={error}
            />
            <div class="actions">
              <button type="submit" class="button">{t("Review refund")}</button>
            </div>
          </Action>
        </details>
      )}
      {nights.length > 1 && (
        <ActionButton fields={{ intent: "review_all" }} class="">{t("Refund all performances")}</ActionButton>
      )}
    </>
  );
}
