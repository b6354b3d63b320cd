import { z } from "zod";
import { msg, type Value } from "@/lib/i18n/message.ts";
import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { MAIL_JOBS, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import { MAILING_JOBS } from "@/lib/outbox/mailing_jobs.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { INVOICE_MAIL } from "@/lib/documents/issue_invoice.ts";
import { ORDER_MAIL } from "@/lib/mail/order_mail.ts";
import { shortMailSubject, type WordedMailJob } from "@/lib/mail/short_mail.ts";
import { WEBHOOKS } from "@/lib/webhooks/deliveries.ts";

/** A job that will not be tried again unless staff ask. Its data is not shown: a mail's may hold a sign-in link. */
export interface DeadLetter {
  id: string;
  kind: string;
  /** Its topic, or the subject and recipient of its mail. */
  about: Value;
  /** Of the order that it concerns. */
  reference: string | null;
  /** Of the webhook that it was for. */
  endpointId: string | null;
  /** As the log has it. */
  error: string;
  attempts: number;
  failedAt: Date;
}

type JobData = MailJob | WordedMailJob | { topic?: string };

export const DEAD_LETTERS_LISTED = 100;

export const MAIL_KINDS = [MAIL_JOBS.name, ORDER_MAIL.name, INVOICE_MAIL.name, MAILING_JOBS.name];
const DISCARDABLE = [...MAIL_KINDS, WEBHOOKS.name];

/** Without an id, every dead letter of the kind, which the form calls `queue` as pg-boss does. */
export const deadLetterChoiceSchema = z.object({ queue: lineSchema, id: z.guid().optional() })
  .transform(({ queue, id }) => ({ kind: queue, id }));
export type DeadLetterChoice = z.output<typeof deadLetterChoiceSchema>;

/** The latest first. */
export async function listDeadLetters(sql: Reader): Promise<DeadLetter[]> {
  const rows = await sql<(Omit<DeadLetter, "about"> & { data: JobData | null })[]>`
    select j.id, j.name as kind, o.reference, j.retry_count + 1 as attempts, j.completed_on as failed_at,
      j.data->>'endpointId' as endpoint_id, j.data,
      coalesce(j.output->>'message', j.output#>>'{value,message}', '') as error
    from (
      select * from pgboss.job where state = 'failed' order by completed_on desc limit ${DEAD_LETTERS_LISTED}
    ) as j left join orders o on o.id = (j.data->>'orderId')::uuid
    order by j.completed_on desc`;
  return rows.map(({ data, ...row }) => ({ ...row, about: describeJob(data ?? {}) }));
}

function describeJob(data: JobData): Value {
  if (!("to" in data)) return data.topic ?? "";
  try {
    return msg("{subject}, to {recipient}", { subject: shortMailSubject(data), recipient: data.to });
  } catch {
    // A mail that cannot be worded fails for that very reason, and staff must still be able to discard it.
    return data.to;
  }
}

/** A message may be given up. A job that moves money may not. */
export function isDiscardable(kind: string): boolean {
  return DISCARDABLE.includes(kind);
}

/** Gives each one more attempt, under the same id. One statement does what pg-boss's `retry` does for listed ids. */
export function retryDeadLetters(db: Database, actor: Actor, { kind, id }: DeadLetterChoice): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    const { count } = await tx`
      update pgboss.job
      set state = 'retry', retry_limit = greatest(retry_limit, retry_count + 1), completed_on = null,
        keep_until = now() + (keep_until - start_after), start_after = now()
      where name = ${kind} and state = 'failed' and ${id ? tx`id = ${id}` : tx`true`}`;
    if (count === 0) throw alreadyHandled();
    await recordAct(tx, { action: "retried", kind: "dead letters", subject: kind, details: { count } });
  });
}

export function discardDeadLetter(
  db: Database,
  actor: Actor,
  { kind, id }: DeadLetterChoice,
): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    if (!isDiscardable(kind)) {
      throw new Refusal("conflict", "not_discardable", msg("Only messages can be discarded."));
    }
    const { count } = await tx`
      delete from pgboss.job where name = ${kind} and state = 'failed' and id = ${id ?? null}::uuid`;
    if (count === 0) throw alreadyHandled();
    await recordAct(tx, { action: "discarded", kind: "dead letter", subject: kind });
  });
}

function alreadyHandled(): Refusal {
  return new Refusal("conflict", "already_handled", msg("That has already been retried or discarded."));
}
