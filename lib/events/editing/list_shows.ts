import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import {
  matching,
  PAGE_SIZE,
  paging,
  type ProgrammeEntry,
  type ProgrammeFilter,
  withSales,
} from "./list_events.ts";

/** The first of a show's dates that pass the filter. Its `sold` and `placeCount` are those of them all. */
export interface ShowEntry extends Omit<ProgrammeEntry, "sourcePlanId"> {
  /** Null for one night alone. */
  run: Run | null;
}

export interface Run {
  slug: string;
  title: string;
  dates: number;
  firstStartsAt: Date;
  lastStartsAt: Date;
  statuses: Event["status"][];
  testDates: number;
}

/** `listProgramme` with a row for each show. It is for managers of all events, who can open a show's page. */
export async function listByShow(
  sql: Reader,
  staff: Staff,
  filter: ProgrammeFilter,
): Promise<Paged<ShowEntry>> {
  const { order, isOnPage } = paging(sql, filter);
  const passing = sql`select e.* from events e join venues v on v.id = e.venue_id where ${
    matching(sql, staff, filter)
  }`;
  const firsts = await selectEvents(
    sql,
    sql`where e.id in (select distinct on (e.show_id) e.id from (${passing}) e order by e.show_id, ${order})
      and ${isOnPage} order by ${order} limit ${PAGE_SIZE + 1}`,
  );
  const dates = sql`${passing} and e.show_id = any(${firsts.map(({ showId }) => showId)}::uuid[])`;
  const totals = await sql<
    (Run & Pick<ProgrammeEntry, "showId" | "sold" | "placeCount"> & { isRun: boolean })[]
  >`
    select s.id as show_id, s.slug, s.title, count(*) as dates, min(e.starts_at) as first_starts_at,
      max(e.starts_at) as last_starts_at, array_agg(e.status) as statuses,
      count(*) filter (where e.test_mode) as test_dates, sum(e.sold) as sold, sum(e.place_count) as place_count,
      (select count(*) > 1 from events where show_id = s.id) as is_run
    from (${withSales(sql, dates)}) e join shows s on s.id = e.show_id group by s.id`;
  const entries = firsts.flatMap((event) =>
    totals.filter(({ showId }) => showId === event.showId)
      .map(({ sold, placeCount, isRun, ...run }) => ({ ...event, sold, placeCount, run: isRun ? run : null }))
  );
  return toPage(entries, PAGE_SIZE, (last) => String(last.id));
}

export interface DateEntry extends ProgrammeEntry {
  /** Places that are booked, and have no ticket until they are paid for. */
  unpaid: number;
}

/** Every date of a show with its sales, soonest first. */
export function listDates(sql: Reader, showId: string): Promise<DateEntry[]> {
  return sql<DateEntry[]>`
    select e.*, (
      select count(*) from order_parts p join tickets t using (order_id, event_id)
      where p.event_id = e.id and p.status = 'pending' and t.status = 'pending') as unpaid
    from (${
    withSales(sql, selectEvents(sql, sql`where e.show_id = ${showId}`))
  }) e order by e.starts_at, e.id`;
}
