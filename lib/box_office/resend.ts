import { z } from "zod";
import { isPayingLater, mailConfirmationLink, paymentInstructions } from "@/lib/checkout/pay_later.ts";
import { msg } from "@/lib/i18n/message.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { holderMails } from "@/lib/orders/holder_mail.ts";
import { validTickets } from "@/lib/orders/order.ts";
import { type OpenOrder, openOrder } from "@/lib/orders/read_order.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { orderTopic, TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { findRequest } from "@/lib/payments/payment_request.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { askForPayment } from "./booking_news.ts";

export const resendSchema = z.object({
  ticket: z.string().max(36).optional()
    .describe("A transferred ticket, to send to its holder. Without it, the order goes to its buyer"),
});

/** Mails the order, or one transferred ticket, again. A repeat with the same key sends nothing more. */
export async function resend(
  platform: Platform,
  actor: Actor,
  id: string,
  request: z.output<typeof resendSchema>,
  key?: string | null,
): Promise<void> {
  const { db, jobs, config } = platform;
  await db.transaction(
    { actor },
    (tx) =>
      idempotently(tx, { scope: `resend/${id}`, key, request }, async () => {
        const open = await openOrder(tx, id);
        const { order, part, events } = open;
        const ticket = validTickets(part).find(({ id }) => id === request.ticket);
        if (request.ticket !== undefined && !ticket?.holderKey) {
          throw invalidField("ticket", msg("Name a valid ticket of this order that has been transferred."));
        }
        if (!(ticket ? ticket.holderEmail : order.email)) {
          throw new Refusal("conflict", "no_email", msg("There is no email address to send it to."));
        }
        if (ticket) {
          await jobs.enqueue(tx, MAIL_JOBS, holderMails(config, "holder_resent", order, events, [ticket]));
        } else await mailBuyer(tx, platform, open);
        await recordAct(tx, {
          action: "resent",
          kind: "order",
          subject: order.reference,
          eventId: (ticket ?? part).eventId,
        });
      }),
  );
}

/** A reservation has no tickets yet. What its buyer needs is the link to confirm it, and after that how to pay. */
async function mailBuyer(tx: Tx, platform: Platform, open: OpenOrder): Promise<void> {
  const { order } = open;
  if (isOpenBooking(order)) return await askForPayment(tx, platform, open, "order.resent");
  const request = isPayingLater(order) ? await findRequest(tx, order.id) : undefined;
  if (request?.emailKey) return await mailConfirmationLink(tx, platform, open);
  const parts = request ? paymentInstructions(open) : order.eventIds.map((eventId) => ({ eventId }));
  await platform.jobs.enqueue(tx, TOPIC_JOBS, orderTopic("order.resent", order.id, parts));
}
