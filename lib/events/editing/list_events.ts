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
}

const PAGE_SIZE = 50;

/** The events that this person may see, drafts too. */
export async function listProgramme(
  sql: Reader,
  { eventIds }: Staff,
  { when, words, venueId, showId, after }: ProgrammeFilter,
): Promise<Paged<ProgrammeEntry>> {
  const past = when === "past";
  const cursor = after &&
    sql`(select starts_at, id from events where id = ${serialId(after, msg("There is no such page."))})`;
  const events = selectEvents(
    sql,
    sql`where true
      ${when ? sql`and (e.starts_at < now() - interval '1 day') = ${past}` : sql``}
      ${eventIds ? sql`and e.id = any(${eventIds}::int[])` : sql``}
      ${venueId ? sql`and e.venue_id = ${venueId}` : sql``}
      ${showId ? sql`and e.show_id = ${showId}` : sql``}
      ${
      words ? sql`and strpos(lower(concat_ws(' ', e.title, e.artist, v.name)), lower(${words})) > 0` : sql``
    }
      ${cursor ? sql`and (e.starts_at, e.id) ${past ? sql`<` : sql`>`} ${cursor}` : sql``}
      order by ${past ? sql`e.starts_at desc, e.id desc` : sql`e.starts_at, e.id`} limit ${PAGE_SIZE + 1}`,
  );
  const rows = await sql<ProgrammeEntry[]>`
    select e.*, (select place_count from plans where id = e.plan_id) as place_count,
      (select count(*) from tickets where event_id = e.id and status = 'valid') as sold
    from (${events}) e order by ${past ? sql`e.starts_at desc, e.id desc` : sql`e.starts_at, e.id`}`;
  return toPage(rows, PAGE_SIZE, (last) => String(last.id));
}

/** The newest event that staff made themselves. A new one starts from its settings. */
export async function lastOwnEvent(sql: Reader): Promise<Event | undefined> {
  const [event] = await selectEvents(sql, sql`where not e.demo order by e.id desc limit 1`);
  return event;
}
