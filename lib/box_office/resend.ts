import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { Order } from "@/lib/orders/order.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { isPayingLater, mailConfirmationLink } from "@/lib/checkout/pay_later.ts";
import { findPayment, lockWithEvent } from "@/lib/payments/payment.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { LETTERS } from "@/lib/outbox/outbox.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { holderLetter } from "./holder_letter.ts";

export const resendSchema = z.object({
  ticket: z.string().max(36).optional()
    .describe("A transferred ticket, to send to its holder. Without it, the order goes to its buyer"),
});

/** Mails the order, or one transferred ticket, again. A repeat with the same key sends nothing more. */
export async function resend(
  platform: Platform,
  actor: Actor,
  orderId: string,
  request: z.output<typeof resendSchema>,
  key?: string | null,
): Promise<void> {
  const { db, jobs, config } = platform;
  await db.transaction(
    { actor },
    (tx) =>
      idempotently(tx, { scope: `resend/${orderId}`, key, request }, async () => {
        const { event, order } = await lockWithEvent(tx, orderId);
        const gift = order.tickets.find(({ id, status }) => id === request.ticket && status === "valid");
        if (request.ticket !== undefined && !gift?.holderKey) {
          throw invalidField("ticket", "Name a valid ticket of this order that has been transferred.");
        }
        if (!(gift ? gift.holderEmail : order.email)) {
          throw new Refusal("conflict", "no_email", "There is no email address to send it to.");
        }
        if (gift) {
          await jobs.enqueue(tx, LETTERS, [holderLetter(config, event, gift, "Here is your ticket again.")]);
        } else await mailBuyer(tx, platform, event, order);
        await recordAct(tx, { action: "resent", kind: "order", subject: order.reference, eventId: event.id });
      }),
  );
}

/** A reservation has no tickets yet. What its buyer needs is the link to confirm it, and after that how to pay. */
async function mailBuyer(tx: Tx, platform: Platform, event: Event, order: Order): Promise<void> {
  const payment = isPayingLater(order) ? await findPayment(tx, order.id) : undefined;
  if (payment?.emailKey) return await mailConfirmationLink(tx, platform, event, order);
  const data = payment && { instructions: event.offlineInstructions, amount: payment.amount };
  await platform.jobs.enqueue(tx, TOPIC_JOBS, [{
    topic: "order.resent",
    eventId: event.id,
    orderId: order.id,
    data,
  }]);
}
