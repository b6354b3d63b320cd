import { msg } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { notFound } from "@/lib/platform/refusal.ts";

/** A row of `waitlist`. Its id is mailed to its address, and knowing it is the permission to confirm or leave. */
export interface Entry {
  id: string;
  /** Mailed beside the id, and never shown to staff. Only with it does the entry lead to its offer. */
  key: string;
  eventId: number;
  email: string;
  language: string;
  partySize: number;
  status: "unconfirmed" | "waiting" | "offered" | "done";
  outcome: "ordered" | "lapsed" | "left" | "removed" | "closed" | null;
  holdId: string | null;
  createdAt: Date;
  confirmedAt: Date | null;
}

export interface WaitlistFigures {
  waitingParties: number;
  waitingSeats: number;
  offered: number;
  ordered: number;
}

/** How long an entry waits for its mailed link to be followed. */
export const CONFIRM_HOURS = 48;

const PAGE_SIZE = 100;

export async function getEntry(sql: Reader, eventId: number, id: string): Promise<Entry> {
  const [entry] = isUuid(id)
    ? await sql<Entry[]>`select * from waitlist where id = ${id} and event_id = ${eventId}`
    : [];
  if (!entry) throw notFound(msg("There is no such entry on the waiting list."));
  return entry;
}

export async function lockEntry(tx: Tx, eventId: number, id: string): Promise<Entry> {
  if (isUuid(id)) await tx`select from waitlist where id = ${id} for update`;
  return await getEntry(tx, eventId, id);
}

/** Those of these holds that are offers to a waiting party. */
export async function offersAmong(sql: Reader, holdIds: string[]): Promise<string[]> {
  const offers = await sql<{ holdId: string }[]>`
    select hold_id from waitlist where status = 'offered' and hold_id = any(${holdIds}::uuid[])`;
  return offers.map(({ holdId }) => holdId);
}

export async function countAhead(sql: Reader, { id, eventId }: Entry): Promise<number> {
  const [{ ahead }] = await sql<{ ahead: number }[]>`
    select count(*) as ahead from waitlist where event_id = ${eventId} and status = 'waiting'
      and (confirmed_at, id) < (select confirmed_at, id from waitlist where id = ${id})`;
  return ahead;
}

/** Those who have an offer, then those who wait, in their order; then the unconfirmed and the done. */
export async function listEntries(sql: Reader, eventId: number, after: string | null): Promise<Paged<Entry>> {
  const skipped = /^\d{1,9}$/.test(after ?? "") ? Number(after) : 0;
  const rows = await sql<Entry[]>`
    select * from waitlist where event_id = ${eventId}
    order by array_position('{offered,waiting,unconfirmed,done}'::text[], status), confirmed_at, created_at, id
    limit ${PAGE_SIZE + 1} offset ${skipped}`;
  return toPage(rows, PAGE_SIZE, () => String(skipped + PAGE_SIZE));
}

export async function waitlistFigures(sql: Reader, eventId: number): Promise<WaitlistFigures> {
  const [figures] = await sql<WaitlistFigures[]>`
    select count(*) filter (where status = 'waiting') as waiting_parties,
      coalesce(sum(party_size) filter (where status = 'waiting'), 0) as waiting_seats,
      count(*) filter (where status = 'offered') as offered,
      count(*) filter (where outcome = 'ordered') as ordered
    from waitlist where event_id = ${eventId}`;
  return figures;
}

/** Ends the entries whose offer has been paid for or is over. Their seats do not wait for this to move on. */
export async function closeEndedOffers(sql: Reader, eventId: number): Promise<void> {
  await sql`
    update waitlist set status = 'done', outcome = case when ended.paid then 'ordered' else 'lapsed' end
    from (
      select w.id, o.paid_at is not null as paid from waitlist w
      left join holds h on h.id = w.hold_id left join orders o on o.id = h.order_id
      where w.event_id = ${eventId} and w.status = 'offered'
        and coalesce(o.status <> 'pending', h.expires_at <= now(), true)
      for update of w skip locked
    ) as ended where waitlist.id = ended.id`;
}
