import type { PendingQuery, Row } from "postgres";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { MAX_INTEGER } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import type { MailingKind } from "./record.ts";

/** Its events and figures are those of the events that the reader works on. */
export interface Mailing {
  id: string;
  number: number;
  kind: MailingKind;
  eventIds: number[];
  testMode: boolean;
  subject: string;
  body: string;
  sentBy: string;
  createdAt: Date;
  /** Addresses: the sum of the next three. A change or a cancellation goes with each order's mail, and has none. */
  recipients: number;
  waiting: number;
  sent: number;
  failed: number;
  withoutEmail: number;
}

const PAGE_SIZE = 20;

/** Null `allowed` confines nobody. A mailing that is all for other events comes with no `eventIds`. */
export async function getMailing(sql: Reader, id: string, allowed: number[] | null): Promise<Mailing> {
  const [mailing] = isUuid(id) ? await select(sql, sql`m.id = ${id}`, allowed, 1) : [];
  if (!mailing) throw notFound(msg("There is no such message."));
  return mailing;
}

/** Newest first. */
export async function listMailings(
  sql: Reader,
  eventIds: number[],
  allowed: number[] | null,
  after: string | null,
): Promise<Paged<Mailing>> {
  const before = after && /^\d{1,9}$/.test(after) ? Number(after) : MAX_INTEGER;
  const which = sql`m.event_ids && ${eventIds}::int[] and m.number < ${before}`;
  return toPage(await select(sql, which, allowed, PAGE_SIZE + 1), PAGE_SIZE, (last) => String(last.number));
}

/** Undefined if nobody held a ticket when the event was cancelled. */
export async function findCancellation(sql: Reader, eventId: number): Promise<Mailing | undefined> {
  return (await select(sql, sql`m.event_ids && ${[eventId]}::int[] and m.kind = 'cancellation'`, null, 1))[0];
}

/** The last day's changes of time or place that left somebody to ring. */
export function recentChanges(sql: Reader, eventIds: number[]): Promise<Mailing[]> {
  const which = sql`
    m.event_ids && ${eventIds}::int[] and m.kind = 'change' and m.created_at > now() - interval '1 day'
    and exists (select from mailing_recipients where mailing_id = m.id)`;
  return select(sql, which, null, PAGE_SIZE);
}

/** A rehearsal's mailings are not shown once its events have gone live. */
function select(
  sql: Reader,
  which: PendingQuery<Row[]>,
  allowed: number[] | null,
  limit: number,
): Promise<Mailing[]> {
  const inMode = sql`from events e where e.id = any(m.event_ids) and e.test_mode = m.test_mode`;
  return sql<Mailing[]>`
    select m.id, m.number, m.kind, m.test_mode, m.subject, m.body, m.sent_by, m.created_at, own.event_ids,
      counts.*, counts.waiting + counts.sent + counts.failed as recipients
    from (
      select * from mailings m where ${which} and exists (select ${inMode}) order by number desc limit ${limit}
    ) as m, lateral (
      select array(
        select e.id ${inMode} and coalesce(e.id = any(${allowed}::int[]), true) order by e.starts_at, e.id
      ) as event_ids offset 0
    ) as own, lateral (
      select count(*) filter (where state in ('new', 'queued')) as waiting,
        count(*) filter (where state = 'sent') as sent, count(*) filter (where state = 'failed') as failed,
        count(*) filter (where state = 'no_address') as without_email
      from mailing_recipients r where r.mailing_id = m.id and r.event_ids && own.event_ids
    ) as counts
    order by m.number desc`.execute();
}
