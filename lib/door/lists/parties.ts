// The rows that every list of a night is made of.
import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import type { Reader } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";
import { type AddOnCount, addOnsOfTicket } from "../add_ons.ts";
import { dueFor, rowsBefore, ticketsAndHolders } from "../guests.ts";

export const SORTS = ["surname", "name", "seat"] as const;

export const listQuery = z.object({
  sort: z.enum(SORTS).default("surname")
    .describe(
      "A surname is a name's last word, or what stands before a comma. An organisation goes by its name",
    ),
  after: z.string().optional().describe("The `next` of the previous page"),
});

export type ListQuery = z.output<typeof listQuery>;

export interface ListedPlace extends Labelled {
  placeId: number;
  priceName: string;
}

/** Those who come together, as in a `Guest`. A friend's ticket has none of its buyer's details. */
export interface ListedParty {
  reference: string;
  name: string;
  organisation: string;
  /** The part of its organisation or name that it is sorted by. */
  surname: string;
  phone: string;
  note: string;
  /** From the buyer's customer record. */
  accessNeeds: string;
  places: ListedPlace[];
  addOns: AddOnCount[] | null;
  checkedIn: number;
  /** False while its tickets wait for payment, and would be refused. */
  issued: boolean;
  due: number;
  collectedAt: Date | null;
}

export interface PartyList extends Paged<ListedParty> {
  /** On all pages. */
  parties: number;
  tickets: number;
  /** The night has add-ons to sell, and so a list of those. */
  offersAddOns: boolean;
}

/** More than most theatres have in a night, and few enough to draw at once. */
const PAGE_SIZE = 1000;

/** `having` chooses parties by their tickets `t`, their order `o` and its collection `c`. */
export async function listParties(
  sql: Reader,
  eventId: number,
  { sort, after }: ListQuery,
  having: PendingQuery<Row[]> = sql`true`,
): Promise<PartyList> {
  const skipped = rowsBefore(after);
  const [first, last] = idRange(eventId);
  const written = sql`coalesce(nullif(organisation, ''), name)`;
  const surname = sql`case when organisation <> '' or name like '%,%' then ${written}
    else regexp_replace(regexp_replace(name, '\\s+(jr|sr|ii|iii|iv)\\.?$', '', 'i'), '^.*\\s', '') end`;
  const order = sort === "seat" ? sql`first_place` : sql`${written} = '',
    translate(plain_name(${
    sort === "surname" ? surname : written
  }), '''', ''), plain_name(name), first_place`;
  const rows = await sql<(ListedParty & Pick<PartyList, "parties" | "tickets">)[]>`
    with parties as (
      select o.reference, who.name, min(t.place_id) as first_place, count(t.admitted_at) as checked_in,
        bool_and(t.status = 'valid') as issued, ${dueFor(sql, eventId)} as due, c.collected_at,
        who.organisation,
        case when who.party = o.reference then o.phone else '' end as phone,
        case when who.party = o.reference then o.note else '' end as note,
        case when who.party = o.reference then o.id end as buyers_order_id,
        array_agg(t.id) as ticket_ids
      from ${ticketsAndHolders(sql)}
      left join lateral (
        select * from collections
        where order_id = o.id and event_id = ${eventId} and who.party = o.reference) as c on true
      where t.id between ${first} and ${last} and t.status <> 'void'
        and (t.status = 'valid' or o.due_on is not null or o.method = 'offline')
      group by o.id, who.name, who.organisation, who.party, c.order_id, c.collected_at having ${having}),
    page as (
      select *, count(*) over () as parties, (sum(cardinality(ticket_ids)) over ())::bigint as tickets
      from parties order by ${order} limit ${PAGE_SIZE} offset ${skipped})
    select reference, name, organisation, ${surname} as surname, phone, note, checked_in, issued, due,
      access_needs_of(buyers_order_id) as access_needs, collected_at, parties, tickets, (
      select json_agg(json_build_object('placeId', place_id, 'section', section, 'row', "row", 'number', number,
        'priceName', price_name) order by place_id) from tickets where id = any(ticket_ids)) as places,
      (select ${addOnsOfTicket(sql)} from tickets t where id = ticket_ids[1]) as add_ons
    from page order by ${order}`;
  const { parties = 0, tickets = 0 } = rows[0] ?? {};
  const next = skipped + PAGE_SIZE < parties ? String(skipped + PAGE_SIZE) : null;
  const addOns = await sql`
    select from add_ons where event_id = ${eventId} or show_id = (select show_id from events where id = ${eventId})`;
  return { items: rows, next, parties, tickets, offersAddOns: addOns.length > 0 };
}
