import { verbatim } from "@/lib/i18n/message.ts";
import { hash } from "node:crypto";
import type { Event } from "@/lib/events/event.ts";
import { shareEvent } from "@/lib/events/find_event.ts";
import { postponeOrder } from "@/lib/orders/cancel_order.ts";
import { mailSubject } from "@/lib/mail/mail_subject.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { LETTERS } from "@/lib/outbox/outbox.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import { eventEnd, findPayment, lockWithEvent } from "@/lib/payments/payment.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";

/** Checks a new order against the event's cap on unpaid seats, and mails the link that confirms its address. */
export async function beginPayLater(tx: Tx, services: PaymentServices, order: Order): Promise<void> {
  const event = await shareEvent(tx, order.eventId);
  // Pay-later orders of one event take turns from here to their commit, so each counts all before it.
  await tx`select pg_advisory_xact_lock(hashtextextended(${`pay later ${event.id}`}, 0))`;
  const [{ unpaid }] = await tx<{ unpaid: number }[]>`
    select count(*) as unpaid from orders o join tickets t on t.order_id = o.id
    where o.event_id = ${event.id} and o.status = 'pending' and o.provider = ${PAY_LATER} and o.pay_by > now()`;
  if (unpaid > event.offlineSeatLimit) {
    const message = "Too many seats of this event are waiting for payment to reserve these as well. " +
      "Choose another way to pay, or try again later.";
    throw new Refusal("conflict", "offline_limit", message, { fields: { payment: verbatim(message) } });
  }

  await mailConfirmationLink(tx, services, event, order);
}

/** Whether the order is a reservation that can still be confirmed, or paid in time. */
export function isPayingLater({ provider, status, payBy }: Order): boolean {
  return provider === PAY_LATER && status === "pending" && payBy! > new Date();
}

/** A new link in place of any earlier one, to the order's address if it has one. */
export async function mailConfirmationLink(
  tx: Tx,
  { jobs, config }: Platform,
  event: Event,
  order: Order,
): Promise<void> {
  const key = randomSecret();
  await tx`update payments set email_key = ${hash("sha256", key)} where order_id = ${order.id}`;
  if (!order.email) return;
  const deadline = formatTime(order.payBy!, event.timeZone, config.LOCALE, "short");
  await jobs.enqueue(tx, LETTERS, [{
    to: order.email,
    subject: mailSubject(event, "Confirm your reservation"),
    paragraphs: [
      `Please confirm reservation ${order.reference} by ${deadline}. We will then tell you how to pay.`,
      "If you did not make it, do nothing, and the seats will go back on sale.",
    ],
    action: {
      label: "Confirm my reservation",
      url: `${config.BASE_URL}/orders/${order.id}/payment/confirm?key=${key}`,
    },
  }]);
}

/** The mailed link was followed: the order now waits for the event's full time to pay. A repeat is harmless. */
export function confirmEmail(services: PaymentServices, orderId: string, key: string): Promise<void> {
  return services.db.transaction({ idempotent: true }, async (tx) => {
    const { event, order } = await lockWithEvent(tx, orderId);
    const payment = await findPayment(tx, orderId);
    if (!payment?.emailKey || order.status === "paid") return;
    if (payment.emailKey !== hash("sha256", key)) {
      throw new Refusal(
        "forbidden",
        "invalid_link",
        "This link is not complete, or a newer one has been sent. Copy all of it from the latest mail.",
      );
    }
    const fullMs = Math.min(Date.now() + event.offlineHours * 3_600_000, eventEnd(event).getTime());
    const live = isPayingLater(order) && event.status !== "cancelled";
    if (
      !live || !await postponeOrder(tx, services, order, new Date(Math.max(fullMs, order.payBy!.getTime())))
    ) {
      throw new Refusal(
        "gone",
        "order_expired",
        "This reservation has ended, and its seats are back on sale.",
      );
    }
    await tx`update payments set email_key = null where id = ${payment.id}`;
    const data = { instructions: event.offlineInstructions, amount: payment.amount };
    await services.jobs.enqueue(tx, TOPIC_JOBS, [{
      topic: "order.pending",
      eventId: event.id,
      orderId,
      data,
    }]);
  });
}
