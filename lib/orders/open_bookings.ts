import type { PendingQuery, Row } from "postgres";
import type { Reader } from "@/lib/platform/database.ts";

/** What follows FROM, with a WHERE that can be added to. Null `eventIds` are all events. */
export function openBookings(sql: Reader, eventIds: number[] | null): PendingQuery<Row[]> {
  const ofEvents = eventIds
    ? sql`exists (
      select from order_parts where order_id = o.id and status = 'pending' and event_id = any(${eventIds}::int[]))`
    : sql`true`;
  return sql`orders o where status = 'pending' and due_on is not null and ${ofEvents}`;
}

export async function countBookings(
  sql: Reader,
  eventIds: number[] | null,
): Promise<{ unpaid: number; overdue: number }> {
  const [counts] = await sql<{ unpaid: number; overdue: number }[]>`
    select count(*) as unpaid, count(*) filter (where pay_by <= now()) as overdue from ${
    openBookings(sql, eventIds)
  }`;
  return counts;
}
