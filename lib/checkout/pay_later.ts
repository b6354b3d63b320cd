import { hash } from "node:crypto";
import { type Event, eventEnd } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import { postponeOrder } from "@/lib/orders/confirm_order.ts";
import { type Order, wantedEvents, wantedParts } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { type OpenOrder, openOrder } from "@/lib/orders/read_order.ts";
import { MAIL_JOBS, mailedEvent, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import { orderTopic, TOPIC_JOBS, type TopicPart } from "@/lib/outbox/topic_jobs.ts";
import { PAY_LATER, type Terms } from "@/lib/payments/choices.ts";
import { findRequest } from "@/lib/payments/payment_request.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import type { BasketItem } from "./basket.ts";
import { laterDeadline } from "./deadline.ts";

/** Each event's cap on seats that wait for payment, as one transaction counts it. */
export class PayLaterCaps {
  readonly #unpaid = new Map<number, number>();

  constructor(private readonly tx: Tx) {}

  /** Counts a basket that is to be paid later, or refuses it and counts nothing. */
  async take({ method }: Terms, items: BasketItem[]): Promise<void> {
    if (method !== PAY_LATER) return;
    const counts = new Map<number, number>();
    for (const [id, own] of [...Map.groupBy(items, ({ event }) => event.id)].sort(([a], [b]) => a - b)) {
      if (!this.#unpaid.has(id)) this.#unpaid.set(id, await this.#lockAndCount(id));
      counts.set(id, this.#unpaid.get(id)! + sum(own.map(({ hold }) => hold.placeIds.length)));
      if (counts.get(id)! <= own[0].event.offlineSeatLimit) continue;
      const text = msg(
        "Too many seats of this event are waiting for payment to reserve these as well. " +
          "Choose another way to pay, or try again later.",
      );
      throw fieldRefusal("conflict", "offline_limit", "payment", text);
    }
    for (const [id, count] of counts) this.#unpaid.set(id, count);
  }

  /** Pay-later orders of one event take turns from here to their commit, so each counts all before it. */
  async #lockAndCount(eventId: number): Promise<number> {
    await this.tx`select pg_advisory_xact_lock(hashtextextended(${`pay later ${eventId}`}, 0))`;
    const [{ unpaid }] = await this.tx<{ unpaid: number }[]>`
      select count(*) as unpaid from orders o join tickets t on t.order_id = o.id
      where o.status = 'pending' and o.pay_by > now() and o.method = ${PAY_LATER}
        and t.event_id = ${eventId} and t.status = 'pending'`;
    return unpaid;
  }
}

/** Whether the order is a reservation that can still be confirmed, or paid in time. */
export function isPayingLater({ method, status, payBy }: Order): boolean {
  return method === PAY_LATER && status === "pending" && payBy! > new Date();
}

/** A new link that confirms a reservation's address: what to store of it, and its mail if there is an address. */
export function confirmationLink(
  config: Config,
  order: Order,
  events: Event[],
): { emailKey: string; mails: MailJob[] } {
  const key = randomSecret();
  const { id, email: to, language, reference } = order;
  const url = `${config.BASE_URL}/orders/${id}/payment/confirm?key=${key}`;
  const values = { events: events.map(mailedEvent), reference, payBy: order.payBy!.toISOString(), url };
  return {
    emailKey: hash("sha256", key),
    mails: to ? [{ to, language, kind: "confirm_reservation", values }] : [],
  };
}

/** Mails a new link, in place of any earlier one. */
export async function mailConfirmationLink(
  tx: Tx,
  { jobs, config }: Platform,
  { order, events }: OpenOrder,
): Promise<void> {
  const { emailKey, mails } = confirmationLink(
    config,
    order,
    wantedEvents(order).map((id) => events.get(id)!),
  );
  await tx`update payment_requests set email_key = ${emailKey} where order_id = ${order.id}`;
  await jobs.enqueue(tx, MAIL_JOBS, mails);
}

/** What is due for each event of a reservation, and how that event asks to be paid. */
export function paymentInstructions({ order, events }: OpenOrder): TopicPart[] {
  return wantedParts(order).map((eventId) => (
    {
      eventId,
      data: {
        instructions: isBooking(order) ? "" : events.get(eventId)?.offlineInstructions ?? "",
        amount: partOf(order, [eventId]).due,
      },
    }
  ));
}

/** The mailed link was followed: the order now waits for its full time to pay. A repeat is harmless. */
export function confirmEmail(services: PaymentServices, id: string, key: string): Promise<void> {
  return services.db.transaction({ idempotent: true }, async (tx) => {
    const open = await openOrder(tx, id);
    const { order, events } = open;
    const request = await findRequest(tx, order.id);
    if (!request?.emailKey || order.status === "paid") return;
    if (request.emailKey !== hash("sha256", key)) {
      const text = msg(
        "This link is not complete, or a newer one has been sent. Copy all of it from the latest mail.",
      );
      throw new Refusal("forbidden", "invalid_link", text);
    }
    const limitMs = (event: Event): number =>
      Math.min(Date.now() + event.offlineHours * 3_600_000, eventEnd(event).getTime());
    const live = isPayingLater(order) &&
      wantedEvents(order).some((id) => events.get(id)!.status !== "cancelled");
    if (!live || !await postponeOrder(tx, services, order, await laterDeadline(tx, open, limitMs))) {
      throw new Refusal(
        "gone",
        "order_expired",
        msg("This reservation has ended, and its seats are back on sale."),
      );
    }
    await tx`update payment_requests set email_key = null where id = ${request.id}`;
    await services.jobs.enqueue(
      tx,
      TOPIC_JOBS,
      orderTopic("order.pending", order.id, paymentInstructions(open)),
    );
  });
}
