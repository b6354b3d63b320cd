import type { Reader } from "@/lib/platform/database.ts";
import { type AddOnCount, addOnsOfTicket } from "../add_ons.ts";
import { listParties, type ListQuery, type PartyList } from "./parties.ts";

export interface AddOnParties extends PartyList {
  /** On all pages: what to have ready. */
  totals: AddOnCount[];
}

/** Like the other lists, it leaves out a card order that is still being paid. */
export async function listAddOnParties(
  sql: Reader,
  eventId: number,
  query: ListQuery,
): Promise<AddOnParties> {
  const list = await listParties(sql, eventId, query, sql`bool_or(${addOnsOfTicket(sql)} is not null)`);
  const totals = await sql<AddOnCount[]>`
    select l.name, count(*) from lines l join orders o on o.id = l.order_id
    where l.event_id = ${eventId} and l.add_on_id is not null and l.void_reason is null
      and (o.status = 'paid' or o.due_on is not null or o.method = 'offline')
    group by 1 order by 1`;
  return { ...list, totals: [...totals] };
}
