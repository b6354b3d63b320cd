import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { BOOKING_METHODS, dueDay, isOverdue } from "@/lib/orders/booking.ts";
import { depositOf, liveTickets } from "@/lib/orders/order.ts";
import { Action } from "./Action.tsx";
import type { OrderView } from "./order_view.ts";
import { wayOfPaying } from "./wording.ts";

/** Where a booking stands: what has come, by when the rest is due, and what happens if it is not paid. */
export function BookingStanding({ order, money }: OrderView): JSX.Element {
  const t = useWords();
  const paid = depositOf(order);
  const values = { way: wayOfPaying(order.method), day: dueDay(order) };
  return (
    <div class="stack-small">
      <p>
        {isOverdue(order)
          ? <strong>{t("{way}, overdue since {day}.", values)}</strong>
          : t("{way}, due by {day}.", values)}{" "}
        {t("{count, plural, one {# seat} other {# seats}} for {total}, of which {paid} is paid.", {
          count: liveTickets(order).length,
          total: money(order.due + paid),
          paid: money(paid),
        })}
      </p>
      <p class="muted">
        {order.issuedAt
          ? t("The tickets are issued, and admit.")
          : order.keep
          ? t("The seats are kept until it is paid or you cancel it.")
          : t("After that day the seats go back on sale.")}
      </p>
      {order.paymentUrl && (
        <p class="muted small email">{t("Payment link: {url}", { url: order.paymentUrl })}</p>
      )}
    </div>
  );
}

export function BookingTerms({ order, typed, refusal }: OrderView): JSX.Element {
  const t = useWords();
  const changing = typed.intent === "terms";
  const errors = changing && refusal?.details.fields || {};
  const invoiced = order.method === "invoice";
  const version = changing && refusal?.code !== "stale_version"
    ? typed.version ?? order.version
    : order.version;
  return (
    <>
      {invoiced && !order.issuedAt && (
        <ActionButton fields={{ intent: "issue" }} class="">{t("Issue the tickets unpaid")}</ActionButton>
      )}
      <details class="disclosure" open={changing}>
        <summary>{t("Change the terms")}</summary>
        <Action fields={{ intent: "terms", version }} class="form">
          <div class="field-row">
            <Select
              name="payment"
              label={t("To be paid")}
              value={changing ? typed.payment : order.method}
              error={errors.payment ?? errors.email}
              options={BOOKING_METHODS.filter((value) => !invoiced || value === "invoice")
                .map((value) => ({ value, label: t(wayOfPaying(value)) }))}
            />
            <Field
              name="dueOn"
              type="date"
              label={t("Due by")}
              hint={invoiced && t("A new date credits the invoice, and issues a new one.")}
              required
              value={changing ? typed.dueOn : order.dueOn!}
              error={errors.dueOn}
            />
          </div>
          {(!order.issuedAt || errors.keep) && (
            <Checkbox
              name="release"
              label={t("Release the seats if it is not paid by then")}
              checked={changing ? !!typed.release : !order.keep}
              error={errors.keep}
            />
          )}
          <Checkbox
            name="keepDeposit"
            label={t("Keep the deposit if the booking ends unpaid")}
            hint={t("That includes a performance that you cancel.")}
            checked={changing ? !!typed.keepDeposit : order.keepDeposit}
          />
          <div class="actions">
            <button type="submit" class="button">{t("Save the terms")}</button>
          </div>
        </Action>
      </details>
    </>
  );
}
