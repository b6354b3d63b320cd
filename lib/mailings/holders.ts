// Who holds tickets: buyers, the friends whom they gave one, and those who have booked and have yet to pay.
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "@/lib/platform/database.ts";

/**
 * The condition that ticket `t` of order `o` is held. Somebody who is only at the card form holds nothing yet,
 * but one whose bank is still sending the money does.
 */
export function isHeld(sql: Reader): PendingQuery<Row[]> {
  return sql`(t.status = 'valid' or (t.status = 'pending' and (
    o.method = 'offline' or o.due_on is not null
    or exists (select from payment_requests where order_id = o.id and state in ('processing', 'voucher')))))`;
}

/**
 * The held tickets of these events, as `id`, `event_id`, `order_id`, `email` and `is_friends`. Those of a
 * cancelled event are the ones that were held when it was cancelled.
 */
export function heldTickets(sql: Reader, eventIds: number[]): PendingQuery<Row[]> {
  const columns = sql`
    t.id, t.event_id, t.order_id, t.holder_key is not null as is_friends,
    case when t.holder_key is null then o.email else coalesce(t.holder_email, '') end as email`;
  return sql`
    select ${columns}
    from events e join order_parts p on p.event_id = e.id
    join orders o on o.id = p.order_id and o.test_mode = e.test_mode
    join tickets t on t.order_id = o.id and t.event_id = e.id
    where e.id = any(${eventIds}::int[]) and e.status <> 'cancelled' and ${isHeld(sql)}
    union all
    select ${columns}
    from mailings m join mailing_recipients r on r.mailing_id = m.id
    cross join unnest(r.ticket_ids) as held (id) join tickets t on t.id = held.id join orders o on o.id = t.order_id
    where m.kind = 'cancellation' and m.event_ids && ${eventIds}::int[]`;
}

/** One row for each address, and for each order without one: `has_address`, `event_ids` and `ticket_ids`. */
export function holdersOf(sql: Reader, eventIds: number[]): PendingQuery<Row[]> {
  return sql`
    select email <> '' as has_address, array_agg(distinct event_id) as event_ids, array_agg(id) as ticket_ids
    from (${heldTickets(sql, eventIds)}) as held
    group by email, case when email <> '' then null when is_friends then id else order_id end`;
}

/** How many addresses, and orders without one, each of these events has. One that has none is left out. */
export async function countHolders(sql: Reader, eventIds: number[]): Promise<Map<number, number>> {
  const rows = await sql<{ eventId: number; count: number }[]>`
    select unnest(event_ids) as event_id, count(*) from (${holdersOf(sql, eventIds)}) as holders group by 1`;
  return new Map(rows.map(({ eventId, count }) => [eventId, count]));
}
