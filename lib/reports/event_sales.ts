import type { PendingQuery, Row } from "postgres";
import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { among, inScope, ownFigures, type Scope } from "./scope.ts";

/** An event with its figures as of the latest refresh. */
export interface EventSales extends Event {
  capacity: number;
  tickets: number;
  checkedIn: number;
  revenue: number;
  fees: number;
}

/** A door stays listed this long after the start. */
const LINGER_HOURS = 12;

/** The events of a report by date, in one query a page. */
export function listEventSales(
  sql: Reader,
  scope: Scope,
  after: string | null,
  size = 25,
): Promise<Paged<EventSales>> {
  return listWhere(sql, inScope(sql, scope), after, size);
}

/** What is on now or still to come, the soonest first. */
export function listUpcoming(
  sql: Reader,
  { eventIds, drafts }: { eventIds: number[] | null; drafts: boolean },
  after: string | null,
  size = 25,
): Promise<Paged<EventSales>> {
  const upcoming = sql`${
    among(sql, eventIds)
  } and e.status <> 'cancelled' and (e.status <> 'draft' or ${drafts})
    and greatest(
      e.starts_at + make_interval(mins => e.duration_minutes, hours => ${LINGER_HOURS}), e.checkin_closes_at
    ) > now()`;
  return listWhere(sql, upcoming, after, size);
}

async function listWhere(
  sql: Reader,
  condition: PendingQuery<Row[]>,
  after: string | null,
  size: number,
): Promise<Paged<EventSales>> {
  const events = selectEvents(
    sql,
    sql`where ${condition} and ${past(sql, after)} order by e.starts_at, e.id limit ${size + 1}`,
  );
  const rows = await sql<EventSales[]>`
    select e.*, p.place_count as capacity, sold.* from (${events}) as e join plans p on p.id = e.plan_id,
    lateral (
      select coalesce(sum(f.tickets), 0) as tickets, coalesce(sum(f.admitted), 0) as checked_in,
        coalesce(sum(f.amount), 0) as revenue, coalesce(sum(f.fees), 0) as fees
      from report_figures f where ${ownFigures(sql)} and f.facet = 'category'
    ) as sold
    order by e.starts_at, e.id`;
  return toPage(rows, size, (last) => `${last.startsAt.getTime()}.${last.id}`);
}

function past(sql: Reader, after: string | null): PendingQuery<Row[]> {
  if (after === null) return sql`true`;
  const match = /^(-?\d{1,13}|[1-3]\d{13})\.(\d{1,9})$/.exec(after);
  if (!match) throw invalidField("after", msg("This is not a page of this list."));
  return sql`(e.starts_at, e.id) > (${new Date(Number(match[1]))}::timestamptz, ${Number(match[2])}::int)`;
}
