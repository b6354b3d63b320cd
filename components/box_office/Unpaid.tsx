import type { JSX } from "preact";
import { PayWithCard } from "@/components/gift_cards/PayWithCard.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { mayBePaidElsewhere } from "@/lib/box_office/paid_elsewhere.ts";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { isUnpaid, wantedTickets } from "@/lib/orders/order.ts";
import { Action } from "./Action.tsx";
import { BookingStanding, BookingTerms } from "./BookingTerms.tsx";
import { CancelUnpaid } from "./CancelUnpaid.tsx";
import type { OrderView } from "./order_view.ts";
import { wayOfPaying } from "./wording.ts";

/** What an unpaid order lacks, while any of it can still be paid for. */
export function Unpaid(view: OrderView): JSX.Element | null {
  const { order, events, typed, refusal, money, time } = view;
  const t = useWords();
  const wanted = wantedTickets(order).map(({ eventId }) => eventId);
  if (!isUnpaid(order) || !events.some(({ id, status }) => wanted.includes(id) && status !== "cancelled")) {
    return null;
  }
  const pending = order.status === "pending";
  const paying = typed.intent === "mark_paid";
  return (
    <section class="card stack" aria-labelledby="unpaid-title">
      <h2 id="unpaid-title">{t("{amount} to pay", { amount: money(order.due) })}</h2>
      {isOpenBooking(order) ? <BookingStanding {...view} /> : (
        <p class="muted">
          {pending
            ? t("The seats are kept until {when}.", { when: time(order.payBy!) })
            : t("This order ended unpaid. It can still be paid if its seats are free.")}
        </p>
      )}
      {!order.whole && !order.issuedAt && (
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
              ...mayBePaidElsewhere(order) ? [{ value: ELSEWHERE, label: t("Paid in the old system") }] : [],
            ]}
          />
          {pending && (
            <Field
              id="field-part"
              name="amount"
              label={t("Amount, if not all that is due")}
              inputmode="decimal"
              autocomplete="off"
              value={paying ? typed.amount : undefined}
              error={paying ? refusal?.details.fields?.amount : undefined}
            />
          )}
          <button type="submit" class="button primary">
            {isOpenBooking(order) ? t("Record payment") : t("Mark paid")}
          </button>
        </Action>
      )}
      {view.giftCards && order.due > 0 && (
        <PayWithCard typed={typed.giftCard} error={refusal?.details.fields?.giftCards} />
      )}
      {isOpenBooking(order) && order.whole && <BookingTerms {...view} />}
      {pending && <CancelUnpaid {...view} />}
    </section>
  );
}
