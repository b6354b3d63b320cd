import { LETTERS } from "@/lib/outbox/outbox.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import { forgetOldMail } from "@/lib/mail/kept_mail.ts";
import { ORDER_MAIL, sendOrderMail } from "@/lib/mail/order_mail.ts";
import { type MailServices, sendLetter } from "@/lib/mail/post.ts";
import { queueMail } from "@/lib/mail/recipients.ts";
import { deliver } from "@/lib/webhooks/deliver.ts";
import { forgetOldDeliveries, WEBHOOKS } from "@/lib/webhooks/deliveries.ts";
import { queueWebhooks } from "@/lib/webhooks/publish.ts";

const SWEEP_MS = 600_000;

/** A notice only makes further jobs, one for each mail and each webhook, so that each fails and is retried alone. */
export async function startMessages(services: MailServices): Promise<void> {
  const { db, jobs, timers } = services;
  await jobs.work(TOPIC_JOBS, (notice, { id }) =>
    db.transaction({}, async (tx) => {
      await queueWebhooks(tx, jobs, notice, id);
      await queueMail(tx, jobs, notice, id);
    }));
  await jobs.work(ORDER_MAIL, (mail) => sendOrderMail(services, mail));
  await jobs.work(LETTERS, (letter, { id }) => sendLetter(services, letter, id));
  await jobs.work(WEBHOOKS, (job, { attempt }) => deliver(services, job, attempt));
  timers.every(SWEEP_MS, "forget old mail", () => forgetOldMail(db));
  timers.every(SWEEP_MS, "forget old webhook deliveries", () => forgetOldDeliveries(db));
}
