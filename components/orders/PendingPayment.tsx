import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import PaymentWatch from "@/islands/PaymentWatch.tsx";
import type { Night } from "@/lib/changes/rules.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Waiting } from "@/lib/checkout/reconcile.ts";

interface PendingPaymentProps {
  order: Order;
  nights: Night[];
  /** From `refreshPayment`. Null for an order that is not waiting for money. */
  waiting: Waiting | null;
}

type Step = Exclude<Waiting["step"], "booking">;

const TITLES: Record<Step, Message> = {
  provider: msg("Payment pending"),
  bank: msg("Payment pending at your bank"),
  voucher: msg("Waiting for your payment"),
  email: msg("Confirm your email address"),
  pay_later: msg("How to pay"),
};

/** What an unpaid order is waiting for, and what its buyer can do about it. */
export function PendingPayment({ order, nights, waiting }: PendingPaymentProps): JSX.Element | null {
  const t = useWords();
  if (!waiting || waiting.step === "booking") return null;
  const { step } = waiting;
  if (order.status !== "pending") {
    // What a gift card paid has gone back, so a late payment no longer covers the seats.
    if (order.entries.some(({ method }) => method === GIFT_CARD)) return null;
    return nights.length === 0 || step === "email" || step === "pay_later" ? null : (
      <p class="muted">
        {t(
          "If a payment of yours still reaches us, you get these seats if they are free, and otherwise your money back. Either way we will write to you.",
        )}
      </p>
    );
  }

  const wanted = nights.filter((night) => night.order.status === "pending");
  const overdue = order.payBy! <= new Date();
  const canPay = order.whole && step === "provider" && !overdue;
  return (
    <section class="card stack" aria-labelledby="payment-title">
      <h2 id="payment-title">{t(TITLES[step])}</h2>
      <Explanation order={order} nights={wanted} step={step} />
      <dl class="key-values">
        <dt>{t("Amount")}</dt>
        <dd>{t.money(waiting.amountDue, order.currency)}</dd>
        <dt>{t("Reference")}</dt>
        <dd>{order.reference}</dd>
        {nights.length > 0 && (
          <>
            <dt>{order.keep ? t("Pay by") : overdue ? t("Seats were kept until") : t("Seats kept until")}</dt>
            <dd>
              {t("{when}, venue time", { when: t.time(order.payBy!, nights[0].event.timeZone, "short") })}
            </dd>
          </>
        )}
      </dl>
      <form method="post" action={`/orders/${order.id}/payment`} class="actions no-print">
        {canPay && (
          <button type="submit" name="intent" value="resume" class="button primary">
            {t("Continue to payment")}
          </button>
        )}
        {step !== "pay_later" && <a class="button" href={`/orders/${order.id}`}>{t("Check again")}</a>}
        {order.whole && step !== "bank" && !isBooking(order) && (
          <button type="submit" name="intent" value="cancel" class="button quiet">
            {step === "pay_later" ? t("Cancel this reservation") : t("Cancel and choose again")}
          </button>
        )}
      </form>
      <PaymentWatch
        words={islandWords(t, "PaymentWatch")}
        orderId={order.id}
        seconds={step === "provider" ? 3 : 60}
      />
    </section>
  );
}

function Explanation(
  { order, nights, step }: { order: Order; nights: Night[]; step: Step },
): JSX.Element {
  const t = useWords();
  if (nights.length === 0) {
    return <p>{t("Your payment has not reached us yet. We will write to you as soon as it does.")}</p>;
  }
  switch (step) {
    case "provider":
      return (
        <p>
          {t(
            "We have not heard of your payment yet. If you have just paid, there is no need to pay again: your tickets will appear here, and we will mail them to you.",
          )}
        </p>
      );
    case "bank":
      return (
        <p>
          {t(
            "Your bank has the payment, which can take some days. We will mail your tickets when it arrives.",
          )}
        </p>
      );
    case "voucher":
      return (
        <p>
          {t(
            "Pay as the payment service told you, before the time below. We will mail your tickets when the money arrives. Your seats are not kept for longer, even if the voucher lasts longer.",
          )}
        </p>
      );
    case "email":
      return (
        <p>
          <Rich
            text={msg(
              "We have sent a link to <b>{email}</b>. Open it to keep your seats and see how to pay.",
              { email: order.email },
            )}
            tags={{ b: (text) => <strong>{text}</strong> }}
          />
        </p>
      );
    case "pay_later":
      return (
        <>
          <Instructions nights={nights} />
          <p>{t("Quote the reference when you pay. You get your tickets once we have the money.")}</p>
        </>
      );
  }
}

/** Once if all the nights are paid for in the same way, and otherwise for each with its share. */
function Instructions({ nights }: { nights: Night[] }): JSX.Element {
  const t = useWords();
  const texts = nights.map(({ event }) => t.own(event.offlineInstructions) || t("Pay at the box office."));
  if (new Set(texts).size <= 1) return <p class="keep-lines">{texts[0]}</p>;
  return (
    <>
      {nights.map(({ event, order }, index) => (
        <div key={event.id}>
          <strong>{t(nightName(event))} · {t.money(order.due, order.currency)}</strong>
          <p class="keep-lines">{texts[index]}</p>
        </div>
      ))}
    </>
  );
}
