import type { PendingQuery, Row } from "postgres";
import type { Event } from "@/lib/events/event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import { nameSchema } from "@/lib/platform/input.ts";
import { nameHasWords, readNameWords } from "@/lib/platform/name_search.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import type { Objection } from "./objection.ts";
import { doorRules, objectToTicket, type TicketState } from "./rules.ts";

/** All that door staff may know of a ticket. Its code, its order's id and every email address stay out. */
export interface Guest extends Labelled, TicketState {
  ticketId: string;
  name: string;
  /** A concession's name, so that the door can ask for proof. */
  priceName: string;
}

export interface Match extends Guest {
  objection: Objection | null;
  /** The scan that let it in, if there is one to undo. */
  scanId: string | null;
}

export interface Matches {
  items: Match[];
  /** More guests match than are listed. */
  more: boolean;
}

const MAX_MATCHES = 30;

/** `rest` goes after the FROM clause, in which `t` is the ticket, `o` its order and `who.name` its holder. */
export function selectGuests(sql: Reader, rest: PendingQuery<Row[]>): PendingQuery<Guest[]> {
  return sql<Guest[]>`
    select t.id as ticket_id, who.name, t.section, t."row", t.number, t.price_name, t.status, t.void_reason,
      floor(extract(epoch from t.admitted_at) * 1000) as admitted_at_ms
    from tickets t join orders o on o.id = t.order_id,
      lateral (select case when t.holder_key is null then o.name else coalesce(t.holder_name, '') end as name) as who
    ${rest}`;
}

/** Tickets whose holder's name has every word of `query`, however it is spelt; or an order's, by reference. */
export async function findGuests(
  { db: { sql } }: Platform,
  event: Event,
  typed: string,
): Promise<Matches> {
  // A barcode of another kind can arrive here, and may hold anything.
  const query = nameSchema.safeParse(typed).data;
  const words = readNameWords(query ?? "");
  if (!query || words.length === 0) return { items: [], more: false };
  const letters = query.toUpperCase().replace(/[\s-]/g, "");
  const reference = `${letters.slice(0, 3)}-${letters.slice(3)}`;
  const [first, last] = idRange(event.id);
  const spellings = sql`case when t.holder_key is null then o.name_spellings else t.holder_spellings end`;
  const found = selectGuests(
    sql,
    sql`where t.id between ${first} and ${last} and t.void_reason is distinct from 'unpaid'
      and (o.reference = ${reference} or ${nameHasWords(sql, spellings, words)})
      order by t.status = 'void', who.name, o.number, t.place_id limit ${MAX_MATCHES + 1}`,
  );
  const rows = await sql<Omit<Match, "objection">[]>`
    select found.*, (
      select id from scans s where s.ticket_id = found.ticket_id and conflict is null and not undone limit 1
    ) as scan_id from (${found}) as found`;
  const rules = doorRules(event);
  const items = rows.slice(0, MAX_MATCHES).map((row) => ({ ...row, objection: objectToTicket(rules, row) }));
  return { items, more: rows.length > MAX_MATCHES };
}
