import type { Reader } from "@/lib/platform/database.ts";

/**
 * The ticket that each season pass stands for at this event, by the pass's id. It is the subscriber's latest, so
 * one that was exchanged, returned or passed on is void, and says why. `only` narrows it to one pass, or to those
 * whose tickets may be new within so many seconds.
 */
export async function passTickets(
  sql: Reader,
  eventId: number,
  only?: { passId: string } | { seconds: number },
): Promise<Map<string, string>> {
  const narrowed = !only ? sql`true` : "passId" in only ? sql`l.pass_id = ${only.passId}` : sql`(
    t.replaces is not null or exists (
      select from orders where id = l.order_id
        and greatest(paid_at, issued_at) > now() - make_interval(secs => ${only.seconds})))`;
  const rows = await sql<{ passId: string; id: string }[]>`
    select distinct on (l.pass_id) l.pass_id, t.id
    from lines l join tickets t on t.order_id = l.order_id and t.line = l.number
    where l.event_id = ${eventId} and l.pass_id is not null and ${narrowed} and t.holder_key is null
      and t.status <> 'pending' and coalesce(t.void_reason, '') not in ('unpaid', 'reseated')
    order by l.pass_id, t.status = 'void'`;
  return new Map(rows.map(({ passId, id }) => [passId, id]));
}
