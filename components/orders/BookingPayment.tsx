import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { OnlineWays } from "@/lib/checkout/payment_link.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { dueDay, isOverdue } from "@/lib/orders/booking.ts";
import { depositOf, type Order } from "@/lib/orders/order.ts";

const HOW: Record<string, Message> = {
  collection: msg("Your seats are reserved. Pay at the box office when you collect your tickets."),
  link: msg("Your seats are reserved. You get your tickets as soon as you have paid."),
  invoice: msg("Your seats are reserved. The invoice says how to pay."),
};

/** What a booking still lacks, and how its buyer can pay that. Only the box office changes or cancels it. */
export function BookingPayment(
  { order, online }: { order: Order; online: OnlineWays },
): JSX.Element {
  const t = useWords();
  const paid = depositOf(order);
  const path = `/orders/${order.id}`;
  const look = order.method === "link" ? "button primary" : "button";
  return (
    <section class="card stack" aria-labelledby="payment-title">
      <h2 id="payment-title">{t("{amount} to pay", { amount: t.money(order.due, order.currency) })}</h2>
      <p>{t(HOW[order.method])} {!order.keep && t("After the day below, unpaid seats go back on sale.")}</p>
      <dl class="key-values">
        <dt>{isOverdue(order) ? t("Was due by") : t("Due by")}</dt>
        <dd>{t.show(dueDay(order))}</dd>
        {paid > 0 && (
          <>
            <dt>{t("Paid so far")}</dt>
            <dd>{t.money(paid, order.currency)}</dd>
          </>
        )}
        <dt>{t("Order")}</dt>
        <dd>{order.reference}</dd>
      </dl>
      <form method="post" action={`${path}/pay`} class="actions no-print">
        {order.method === "invoice" && order.whole && (
          <a class="button primary" href={`${path}/invoice.pdf`}>{t("Download invoice")}</a>
        )}
        {online.provider && <a class={look} href={`${path}/pay`}>{t("Pay by card")}</a>}
        {online.test && (
          <button type="submit" class={online.provider ? "button" : look}>{t("Test payment")}</button>
        )}
      </form>
      <p class="muted small">{t("To change or cancel this booking, please contact the box office.")}</p>
    </section>
  );
}
