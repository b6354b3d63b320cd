import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { forgetOldMail } from "./kept_mail.ts";
import { ORDER_MAIL, sendOrderMail } from "./order_mail.ts";
import type { MailServices } from "./post.ts";
import { sendShortMail } from "./short_mail.ts";

export async function startMail(services: MailServices): Promise<void> {
  const { db, jobs, timers } = services;
  await jobs.work(ORDER_MAIL, (job) => sendOrderMail(services, job));
  await jobs.work(MAIL_JOBS, (job, { id }) => sendShortMail(services, job, id));
  timers.every(600_000, "forget old mail", () => forgetOldMail(db));
}
