// The jobs that send a message or a reminder to ticket holders.
import { hash } from "node:crypto";
import { INVOICE_MAIL } from "@/lib/documents/issue_invoice.ts";
import { type HeldTicket, holdingsOf, readHeldTickets } from "@/lib/mailings/holdings.ts";
import type { MailingKind } from "@/lib/mailings/record.ts";
import { isTimeToRemind } from "@/lib/mailings/reminders.ts";
import { eventsOf } from "@/lib/orders/read_order.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { MAILING_JOBS, type MailingJob } from "@/lib/outbox/mailing_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { type JobHandler, PermanentFailure, Postponed } from "@/lib/platform/job_kind.ts";
import { together } from "@/lib/platform/together.ts";
import { getTicketSettings } from "@/lib/tickets/ticket_settings.ts";
import { wordMailing, wordReminder } from "./mailing_wording.ts";
import { ORDER_MAIL } from "./order_mail.ts";
import { type MailServices, post } from "./post.ts";
import { inLanguage } from "./short_mail.ts";

/** Jobs are made this many at a time, so that a short mailing does not wait for the whole of a long one. */
const JOBS_AT_A_TIME = 200;

interface Recipient {
  mailingId: string;
  number: number;
  kind: MailingKind;
  subject: string;
  body: string;
  tickets: HeldTicket[];
}

/** None while other mail is waiting to be taken up, and then so few that new mail finds room and a turn. */
export async function mailingsAtOnce({ db: { sql }, smtp }: MailServices): Promise<number> {
  const [{ othersWait }] = await sql<{ othersWait: boolean }[]>`
    select exists (
      select from pgboss.job
      where name in (${ORDER_MAIL.name}, ${MAIL_JOBS.name}, ${INVOICE_MAIL.name}) and state < 'active' and start_after <= now()
    ) as others_wait`;
  return othersWait ? 0 : await smtp.spare();
}

export function mailingSender(services: MailServices): JobHandler<MailingJob> {
  const { config, db } = services;
  const read = together((jobs: MailingJob[]) =>
    db.transaction({ snapshot: true, idempotent: true, byIndex: true }, (tx) => readRecipients(tx, jobs))
  );
  const note = ({ mailingId, number }: Recipient, state: string): Promise<unknown> =>
    db.sql`update mailing_recipients set state = ${state} where mailing_id = ${mailingId} and number = ${number}`;
  return async (job, { attempt, stopping }) => {
    if (job.recipient === undefined) return await queueNext(services, job.mailingId);
    const recipient = await read(job);
    if (!recipient) return;
    const sent = await mailRecipient(services, recipient, stopping).catch(async (error) => {
      const isLast = error instanceof PermanentFailure || attempt > config.JOB_RETRIES;
      if (isLast && !(error instanceof Postponed)) await note(recipient, "failed");
      throw error;
    });
    await note(recipient, sent ? "sent" : "gone");
  };
}

function queueNext({ db, jobs }: MailServices, mailingId: string): Promise<void> {
  return db.transaction({ idempotent: true }, async (tx) => {
    const mails = await tx<MailingJob[]>`
      update mailing_recipients r set state = 'queued' where mailing_id = ${mailingId} and number = any(array(
        select number from mailing_recipients where mailing_id = ${mailingId} and state = 'new'
        order by number limit ${JOBS_AT_A_TIME} for update))
      returning mailing_id, number as recipient, (select order_id from tickets where id = r.ticket_ids[1])`;
    await jobs.enqueue(tx, MAILING_JOBS, mails.length < JOBS_AT_A_TIME ? mails : [...mails, { mailingId }]);
  });
}

/** Undefined for one who has had the mail. */
async function readRecipients(tx: Tx, jobs: MailingJob[]): Promise<(Recipient | undefined)[]> {
  const rows = await tx<(Omit<Recipient, "tickets"> & { ticketIds: string[] })[]>`
    select r.mailing_id, r.number, r.ticket_ids, m.kind, m.subject, m.body
    from unnest(${jobs.map((job) => job.mailingId)}::uuid[], ${jobs.map((job) => job.recipient!)}::int[])
      as job (mailing_id, number)
    join mailing_recipients r using (mailing_id, number) join mailings m on m.id = r.mailing_id
    where r.state <> 'sent'`;
  const tickets = await readHeldTickets(tx, rows.flatMap((row) => row.ticketIds));
  return jobs.map((job) => {
    const row = rows.find(({ mailingId, number }) => mailingId === job.mailingId && number === job.recipient);
    const own = new Set(row?.ticketIds);
    return row && { ...row, tickets: tickets.filter(({ askedId }) => own.has(askedId)) };
  });
}

/**
 * False if no address is left, or a reminder is no longer right.
 * Should one of a recipient's orders have been given another address meanwhile,
 * each address hears only of its own.
 */
async function mailRecipient(
  services: MailServices,
  { mailingId, number, kind, subject, body, tickets }: Recipient,
  stopping: AbortSignal,
): Promise<boolean> {
  const isReminder = kind === "reminder";
  const reached = tickets.filter(({ email, isValid }) => email && (isValid || !isReminder));
  const byAddress = Map.groupBy(reached, ({ email }) => email);
  for (const [to, own] of byAddress) {
    const [{ name, language, orderId }] = own;
    const events = await eventsOf(services, { eventIds: [...new Set(own.map(({ eventId }) => eventId))] });
    if (isReminder && !isTimeToRemind(await getTicketSettings(services), events[0])) return false;
    const holdings = holdingsOf(services.config, events, own);
    const mail = isReminder
      ? wordReminder(events[0], name, holdings)
      : wordMailing({ subject, body, name, holdings });
    const id = hash("sha256", `${mailingId} ${number} ${to}`).slice(0, 32);
    const worded = inLanguage(services.languages.translator(language), mail);
    await post(services, { id, to, orderId, ...worded }, { urgent: false, stopping });
  }
  return byAddress.size > 0;
}
