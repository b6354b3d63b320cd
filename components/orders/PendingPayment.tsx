import type { JSX } from "preact";
import PaymentWatch from "@/islands/PaymentWatch.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Waiting } from "@/lib/checkout/reconcile.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";

interface PendingPaymentProps {
  order: Order;
  event: Event;
  /** From `refreshPayment`. Null for an order that is not waiting for money. */
  waiting: Waiting | null;
  locale: string;
}

const TITLES: Record<Waiting["step"], string> = {
  provider: "Payment pending",
  bank: "Payment pending at your bank",
  email: "Confirm your email address",
  pay_later: "How to pay",
};

/** What an unpaid order is waiting for, and what its buyer can do about it. */
export function PendingPayment({ order, event, waiting, locale }: PendingPaymentProps): JSX.Element | null {
  if (!waiting) return null;
  const { step } = waiting;
  if (order.status !== "pending") {
    return step === "email" || step === "pay_later" ? null : (
      <p class="muted">
        If a payment of yours still reaches us, you get these seats if they are free, and otherwise your money
        back. Either way we will write to you.
      </p>
    );
  }

  const overdue = order.payBy! <= new Date();
  const canPay = step === "provider" && !overdue;
  return (
    <section class="card stack" aria-labelledby="payment-title">
      <h2 id="payment-title">{TITLES[step]}</h2>
      <Explanation order={order} event={event} step={step} />
      <dl class="key-values">
        <dt>Amount</dt>
        <dd>{formatMoney(waiting.amountDue, order.currency, locale)}</dd>
        <dt>Reference</dt>
        <dd>{order.reference}</dd>
        <dt>{overdue ? "Seats were kept until" : "Seats kept until"}</dt>
        <dd>{formatTime(order.payBy!, event.timeZone, locale, "short")}, venue time</dd>
      </dl>
      <form method="post" action={`/orders/${order.id}/payment`} class="actions no-print">
        {canPay && (
          <button type="submit" name="intent" value="resume" class="button primary">
            Continue to payment
          </button>
        )}
        {step !== "pay_later" && <a class="button" href={`/orders/${order.id}`}>Check again</a>}
        {step !== "bank" && (
          <button type="submit" name="intent" value="cancel" class="button quiet">
            {step === "pay_later" ? "Cancel this reservation" : "Cancel and choose again"}
          </button>
        )}
      </form>
      <PaymentWatch orderId={order.id} seconds={step === "provider" ? 3 : 60} />
    </section>
  );
}

function Explanation(
  { order, event, step }: { order: Order; event: Event; step: Waiting["step"] },
): JSX.Element {
  switch (step) {
    case "provider":
      return (
        <p>
          We have not heard of your payment yet. If you have just paid, there is no need to pay again: your
          tickets will appear here, and we will mail them to you.
        </p>
      );
    case "bank":
      return (
        <p>Your bank has the payment, which can take some days. We will mail your tickets when it arrives.</p>
      );
    case "email":
      return (
        <p>
          We have sent a link to{" "}
          <strong>{order.email}</strong>. Open it to keep your seats and see how to pay.
        </p>
      );
    case "pay_later":
      return (
        <>
          <p class="keep-lines">{event.offlineInstructions || "Pay at the box office."}</p>
          <p>Quote the reference when you pay. You get your tickets once we have the money.</p>
        </>
      );
  }
}
