import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { isBooking } from "@/lib/orders/booking.ts";
import { depositOf } from "@/lib/orders/order.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";

/** A booking, or an order with money on it, takes a second press. */
export function CancelUnpaid({ order, money }: OrderView): JSX.Element {
  const t = useWords();
  const deposit = depositOf(order);
  const amount = money(deposit);
  const form = (
    <Action fields={{ intent: order.whole ? "cancel" : "cancel_part" }} class="stack">
      {order.issuedAt && <p>{t("Its tickets stop working.")}</p>}
      {deposit > 0 && (
        <fieldset class="stack-small">
          <legend>{t("The deposit")}</legend>
          <label class="check">
            <input type="radio" name="deposit" value="refund" checked={!order.keepDeposit} />
            {t("Refund {amount}", { amount })}
          </label>
          <label class="check">
            <input type="radio" name="deposit" value="keep" checked={order.keepDeposit} />
            {t("Keep {amount}", { amount })}
          </label>
        </fieldset>
      )}
      <div class="actions">
        <button type="submit" class="button danger">
          {order.whole ? t("Cancel order and free the seats") : t("Cancel this part and free its seats")}
        </button>
      </div>
    </Action>
  );
  if (!isBooking(order) && deposit === 0) return form;
  return (
    <details class="disclosure">
      <summary>{t("Cancel the booking")}</summary>
      {form}
    </details>
  );
}
