import type { ComponentChildren, JSX } from "preact";
import { COUNTER_PAYMENTS, wayOfPaying } from "@/components/box_office/wording.ts";
import { CODE_INPUT } from "@/components/gift_cards/GiftCardField.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import { staffMethodSchema, usualDueOn } from "@/lib/box_office/booking_terms.ts";
import type { Event } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { BOOKING_METHODS } from "@/lib/orders/booking.ts";
import { NEWS_QUESTION } from "@/lib/orders/news.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import { dueField, type FormProps } from "./fields.ts";
import { OrderLanguage } from "./OrderLanguage.tsx";
import { type CallerSearch, SaleCustomer } from "./SaleCustomer.tsx";

const LATER: PaymentChoice[] = [
  { name: "collection", label: msg("On collection"), hint: msg("They pay when they come.") },
  { name: "link", label: msg("By mailed link"), hint: msg("They pay online.") },
  { name: "invoice", label: msg("On invoice"), hint: msg("They pay by a date.") },
];

interface SalePaymentProps extends FormProps {
  events: Event[];
  takesLinks: boolean;
  /** The total or the change, which on a phone are otherwise out of sight. */
  cashNote: string;
  /** Undefined where no gift card can pay. */
  giftCardNote?: string;
  autofocus: boolean;
  caller?: CallerSearch;
}

/** The ways to pay, and the fields of each. The stylesheet shows only those of the chosen one. */
export function SalePayment(props: SalePaymentProps): JSX.Element {
  const { events, takesLinks, caller, typed, errors } = props;
  const t = useWords();
  const ways = [...COUNTER_PAYMENTS, ...LATER.filter(({ name }) => name !== "link" || takesLinks)];
  const chosen = ways.find(({ name }) => name === typed.payment) ?? ways[0];
  // The form is long, so a faulty field takes the focus, which brings it into sight.
  const field = (name: string): { name: string; value?: string; error?: Message; autofocus: boolean } => (
    { name, value: typed[name], error: errors[name], autofocus: name in errors }
  );
  const check = (name: string): { name: string; checked: boolean } => ({ name, checked: !!typed[name] });
  return (
    <section class="card stack" aria-labelledby="payment-title">
      <h2 id="payment-title">{t("Payment")}</h2>
      {errors.payment && <p class="error">{t(errors.payment)}</p>}
      {props.giftCardNote !== undefined && (
        <details class="disclosure" open={!!typed.giftCards} data-priced>
          <summary>{t("Pay with a gift card")}</summary>
          <Field
            {...field("giftCards")}
            {...CODE_INPUT}
            label={t("Gift card code")}
            hint={<strong data-figure="giftCardNote">{errors.giftCards ? "" : props.giftCardNote}</strong>}
          />
        </details>
      )}
      <div class="ways-to-pay" role="radiogroup" aria-labelledby="payment-title">
        {ways.map((way) => (
          <label key={way.name} class="radio-card">
            <input type="radio" name="payment" value={way.name} checked={way === chosen} />
            <span>
              <strong>{t(way.label)}</strong>
              <span class="hint">{t(way.hint)}</span>
            </span>
          </label>
        ))}
      </div>
      <For ways={["cash"]}>
        <Field
          {...field("cashReceived")}
          label={t("Cash received (optional)")}
          hint={<strong data-figure="cashNote">{props.cashNote}</strong>}
          inputmode="decimal"
          class="short"
          autofocus={props.autofocus}
          data-amount
        />
      </For>
      {caller && <SaleCustomer {...caller} {...{ typed, errors }} />}
      <div class="field-row">
        <Field {...field("name")} label={t("Name")} hint={t("Optional if they pay now.")} />
        <Field {...field("phone")} label={t("Phone (optional)")} type="tel" />
        <Field
          {...field("email")}
          label={t("Email")}
          inputmode="email"
          autocapitalize="none"
          hint={takesLinks
            ? t("Tickets are mailed there. Only a link needs it.")
            : t("Optional. Tickets are mailed there.")}
        />
      </div>
      <OrderLanguage value={typed.language} />
      <Checkbox
        {...check("marketing")}
        label={t(NEWS_QUESTION)}
        hint={caller?.chosen?.news === "agreed"
          ? t("They get news already.")
          : caller?.chosen?.news === "withdrawn"
          ? t("They withdrew. A tick only mails them a link to join again.")
          : t("Tick it only if you asked them, and they said yes.")}
      />
      <For ways={["invoice"]}>
        <div class="field-row">
          <Field {...field("organisation")} label={t("Organisation")} />
          <Field {...field("taxNumber")} label={t("Tax number (optional)")} />
        </div>
        <TextArea
          {...field("address")}
          label={t("Address for the invoice")}
          hint={t("Add their purchase order's number as a line, if they have one.")}
          rows={2}
        />
        <Checkbox
          {...check("issueTickets")}
          label={t("Issue the tickets now, before they are paid for")}
          hint={t("Otherwise the door refuses them until the invoice is paid, or you issue them.")}
        />
      </For>
      <For ways={BOOKING_METHODS}>
        <div class="field-row">
          {BOOKING_METHODS.map((method) => (
            <For key={method} ways={[method]}>
              <Field
                {...field(dueField(method))}
                label={method === "invoice"
                  ? t("Invoice due on")
                  : method === "link"
                  ? t("Link to be paid by")
                  : t("To be collected by")}
                type="date"
                value={typed[dueField(method)] ?? usualDueOn(method, events)}
              />
            </For>
          ))}
        </div>
        <Checkbox
          {...check("release")}
          label={t("Put the seats back on sale if it is not paid by then")}
          hint={t("Otherwise the booking is kept, and listed as overdue.")}
        />
        <div class="field-row">
          <Field {...field("deposit")} label={t("Deposit now (optional)")} inputmode="decimal" data-amount />
          <Select
            {...field("depositMethod")}
            label={t("Deposit paid by")}
            options={staffMethodSchema.options.toReversed().map((value) => ({
              value,
              label: t(wayOfPaying(value)),
            }))}
          />
        </div>
        <Checkbox
          {...check("keepDeposit")}
          label={t("Keep the deposit if the rest is never paid")}
          hint={t("Also if the performance is cancelled before then.")}
        />
      </For>
      <TextArea
        {...field("note")}
        label={t("Note (optional)")}
        hint={t("For staff. The buyer never sees it.")}
        rows={2}
      />
    </section>
  );
}

function For({ ways, children }: { ways: readonly string[]; children: ComponentChildren }): JSX.Element {
  return <div class={`stack for-way ${ways.map((way) => `for-${way}`).join(" ")}`}>{children}</div>;
}
