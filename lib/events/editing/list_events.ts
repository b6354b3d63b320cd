import type { PendingQuery, Row } from "postgres";
import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import type { Staff } from "@/lib/staff/staff.ts";

export interface ProgrammeFilter {
  /** By default both, earliest first. An event is past from a day after its start. */
  when?: "upcoming" | "past";
  words?: string;
  venueId?: number;
  showId?: string;
  after: string | null;
}

export interface ProgrammeEntry extends Event {
  sold: number;
  placeCount: number;
  /** The venue's plan that its own is, or is a numbering of. */
  sourcePlanId: number;
}

export const PAGE_SIZE = 50;

/** The events that this person may see, drafts too. */
export async function listProgramme(
  sql: Reader,
  staff: Staff,
  filter: ProgrammeFilter,
): Promise<Paged<ProgrammeEntry>> {
  const { order, isOnPage } = paging(sql, filter);
  const events = selectEvents(
    sql,
    sql`where ${matching(sql, staff, filter)} and ${isOnPage} order by ${order} limit ${PAGE_SIZE + 1}`,
  );
  const rows = await sql<ProgrammeEntry[]>`${withSales(sql, events)} order by ${order}`;
  return toPage(rows, PAGE_SIZE, (last) => String(last.id));
}

type Fragment = PendingQuery<Row[]>;

/** A condition on the event `e` and its venue `v`. */
export function matching(
  sql: Reader,
  { eventIds }: Staff,
  { when, words, venueId, showId }: ProgrammeFilter,
): Fragment {
  return sql`true
    ${when ? sql`and (e.starts_at < now() - interval '1 day') = ${when === "past"}` : sql``}
    ${eventIds ? sql`and e.id = any(${eventIds}::int[])` : sql``}
    ${venueId ? sql`and e.venue_id = ${venueId}` : sql``}
    ${showId ? sql`and e.show_id = ${showId}` : sql``}
    ${
    words ? sql`and strpos(lower(concat_ws(' ', e.title, e.artist, v.name)), lower(${words})) > 0` : sql``
  }`;
}

export function paging(
  sql: Reader,
  { when, after }: ProgrammeFilter,
): { order: Fragment; isOnPage: Fragment } {
  const past = when === "past";
  const cursor = after &&
    sql`(select starts_at, id from events where id = ${serialId(after, msg("There is no such page."))})`;
  return {
    order: past ? sql`e.starts_at desc, e.id desc` : sql`e.starts_at, e.id`,
    isOnPage: cursor ? sql`(e.starts_at, e.id) ${past ? sql`<` : sql`>`} ${cursor}` : sql`true`,
  };
}

/** Makes a query of events one of `ProgrammeEntry`, still under the name `e`. */
export function withSales(sql: Reader, events: Fragment | PendingQuery<Event[]>): Fragment {
  return sql`
    select e.*, source_plan(e.plan_id) as source_plan_id,
      (select place_count from plans where id = e.plan_id) as place_count,
      (select count(*) from tickets where event_id = e.id and status = 'valid') as sold
    from (${events}) e`;
}

/** The newest event that staff made themselves. A new one starts from its settings. */
export async function lastOwnEvent(sql: Reader): Promise<Event | undefined> {
  const [event] = await selectEvents(sql, sql`where not e.demo order by e.id desc limit 1`);
  return event;
}
