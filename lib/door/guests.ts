import type { PendingQuery, Row } from "postgres";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { idRange, serialId } from "@/lib/platform/ids.ts";
import { nameSchema } from "@/lib/platform/input.ts";
import { nameHasWords, readNameWords } from "@/lib/platform/name_search.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import { type AddOnCount, addOnsOfTicket } from "./add_ons.ts";
import type { Objection } from "./objection.ts";
import { doorRules, objectToTicket, type TicketState } from "./rules.ts";

/** All that door staff may know of a ticket. Its code, its order's id and every email address stay out. */
export interface Guest extends Labelled, TicketState {
  ticketId: string;
  placeId: number;
  name: string;
  /** Such as a school that is invoiced. Often empty. */
  organisation: string;
  reference: string;
  /** The same for those who come together: the buyer's tickets of an order. A friend's ticket is a party of one. */
  party: string;
  /** A concession's name, so that the door can ask for proof. */
  priceName: string;
  /** What its order has yet to pay for this event. */
  due: number;
  currency: string;
  /** Its party's, if it has any. */
  addOns: AddOnCount[] | null;
}

export interface Match extends Guest {
  objection: Objection | null;
  /** The scan that let it in, if that is the only one to undo. */
  scanId: string | null;
}

export interface Matches extends Paged<Match> {
  /** More guests match than are listed. */
  more: boolean;
  /** The tickets that match, on all pages. */
  total: number;
}

export interface GuestSearch {
  q: string;
  after?: string | null;
  /** A page has so many parties, each of them whole, and not so many tickets. */
  wholeParties?: boolean;
}

const PAGE_SIZE = 30;

/** What the order `o` has yet to pay for an event. The ledger's shares and this add up to the lines' worth. */
export function dueFor(sql: Reader, eventId: PendingQuery<Row[]> | number): PendingQuery<Row[]> {
  return sql`case when o.status <> 'pending' then 0 else greatest(0,
    (select coalesce(sum(worth), 0) from lines where order_id = o.id and event_id = ${eventId}) - o.credit -
    (select coalesce(sum(share), 0) from ledger where order_id = o.id and event_id = ${eventId}))::bigint end`;
}

/** `rest` goes after the FROM clause, in which `t` is the ticket, `o` its order and `who.name` its holder. */
export function selectGuests(sql: Reader, rest: PendingQuery<Row[]>): PendingQuery<Guest[]> {
  return sql<Guest[]>`
    select t.id as ticket_id, t.place_id, who.name, who.organisation, o.reference, who.party,
      t.section, t."row", t.number, t.price_name, t.status, t.void_reason, ${
    dueFor(sql, sql`t.event_id`)
  } as due, o.currency, ${addOnsOfTicket(sql)} as add_ons,
      floor(extract(epoch from t.admitted_at) * 1000) as admitted_at_ms,
      floor(extract(epoch from t.left_at) * 1000) as left_at_ms
    from ${ticketsAndHolders(sql)} ${rest}`;
}

export function ticketsAndHolders(sql: Reader): PendingQuery<Row[]> {
  return sql`tickets t join orders o on o.id = t.order_id, lateral (
    select case when t.holder_key is null then o.name else coalesce(t.holder_name, '') end as name,
      coalesce(case when t.holder_key is null then o.billing ->> 'organisation' end, '') as organisation,
      case when t.holder_key is null then o.reference else t.id::text end as party) as who`;
}

/** As orders have it, whatever its case and punctuation. */
export function asReference(typed: string): string {
  const letters = typed.toUpperCase().replace(/[\s-]/g, "");
  return `${letters.slice(0, 3)}-${letters.slice(3)}`;
}

/** How many rows come before a page of a list whose cursor is a count. */
export function rowsBefore(after?: string | null): number {
  return after ? serialId(after, msg("There is no such page.")) : 0;
}

/**
 * Tickets whose holder's name or organisation has every word of the query, however it is spelt; or an order's, by
 * reference. Void ones come last.
 */
export async function findGuests(
  { db: { sql } }: Platform,
  event: Event,
  { q, after, wholeParties }: GuestSearch,
): Promise<Matches> {
  // A barcode of another kind can arrive here, and may hold anything.
  const query = nameSchema.safeParse(q).data;
  const words = readNameWords(query ?? "");
  if (!query || words.length === 0) return { items: [], more: false, next: null, total: 0 };
  const skipped = rowsBefore(after);
  const [first, last] = idRange(event.id);
  const spellings = sql`case when t.holder_key is null then o.name_spellings else t.holder_spellings end`;
  const organisation = sql`name_spellings(who.organisation)`;
  const within = wholeParties ? sql`` : sql`, t.place_id, t.id`;
  const found = await sql<{ id: string; total: number; more: boolean }[]>`
    with matching as (
      select t.id, t.place_id, count(*) over () as total,
        dense_rank() over (order by t.status = 'void', who.name, o.number, who.party ${within}) as position
      from ${ticketsAndHolders(sql)}
      where t.id between ${first} and ${last} and t.void_reason is distinct from 'unpaid'
        and (o.reference = ${asReference(query)} or lower(o.imported_as) = lower(${query})
          or ${nameHasWords(sql, spellings, words)}
          or (who.organisation <> '' and ${nameHasWords(sql, organisation, words)})))
    select id, total, (select max(position) from matching) > ${
    skipped + PAGE_SIZE
  }::bigint as more from matching
    where position > ${skipped}::bigint and position <= ${
    skipped + PAGE_SIZE
  }::bigint order by position, place_id`;
  const { total = 0, more = false } = found[0] ?? {};
  const items = await readMatches(sql, event, found.map(({ id }) => id));
  return { items, more, next: more ? String(skipped + PAGE_SIZE) : null, total };
}

/** Everybody who comes with this ticket, its own guest too. */
export async function findParty({ db: { sql } }: Platform, event: Event, ticketId: string): Promise<Match[]> {
  const members = await sql<{ id: string }[]>`
    select t.id from tickets shown join tickets t using (order_id, event_id)
    where shown.id = ${ticketId} and shown.event_id = ${event.id} and t.status <> 'void'
      and shown.holder_key is null and t.holder_key is null order by t.place_id`;
  return members.length > 1 ? await readMatches(sql, event, members.map(({ id }) => id)) : [];
}

/** In the order of `ids`. */
async function readMatches(sql: Reader, event: Event, ids: string[]): Promise<Match[]> {
  const rows = await sql<Omit<Match, "objection">[]>`
    select found.*, (
      select case when count(*) = 1 then min(id::text) end from scans s
      where s.ticket_id = found.ticket_id and conflict is null and not undone) as scan_id
    from unnest(${ids}::uuid[]) with ordinality as asked (ticket_id, position)
    join (${selectGuests(sql, sql`where t.id = any(${ids}::uuid[])`)}) as found using (ticket_id)
    order by position`;
  const rules = doorRules(event);
  return rows.map((row) => ({ ...row, objection: objectToTicket(rules, row) }));
}
