import { INVOICE_MAIL } from "@/lib/documents/issue_invoice.ts";
import { sendReminders } from "@/lib/mailings/reminders.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { MAILING_JOBS } from "@/lib/outbox/mailing_jobs.ts";
import { sendInvoiceMail } from "./invoice_mail.ts";
import { forgetOldMail } from "./kept_mail.ts";
import { mailingsAtOnce, mailingSender } from "./mailing_mail.ts";
import { ORDER_MAIL, orderMailSender } from "./order_mail.ts";
import type { MailServices } from "./post.ts";
import { sendShortMail } from "./short_mail.ts";

export function startMail(services: MailServices): void {
  const { db, jobs, smtp, timers } = services;
  const atOnce = smtp.atOnce.bind(smtp);
  jobs.work(ORDER_MAIL, orderMailSender(services), atOnce);
  jobs.work(INVOICE_MAIL, (job, running) => sendInvoiceMail(services, job, running), atOnce);
  jobs.work(MAIL_JOBS, (job, running) => sendShortMail(services, job, running), atOnce);
  jobs.work(MAILING_JOBS, mailingSender(services), () => mailingsAtOnce(services));
  timers.every(60_000, "send reminders", () => sendReminders(services));
  timers.every(600_000, "forget old mail", () => forgetOldMail(db));
}
