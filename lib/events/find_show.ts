import type { PendingQuery, Row } from "postgres";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, type Refusal } from "@/lib/platform/refusal.ts";
import type { Event } from "./event.ts";
import { EVENTS_CACHE, selectEvents } from "./find_event.ts";
import type { Show } from "./show.ts";

const DETAILS = { ttlMs: 60_000 };

export function noSuchShow(): Refusal {
  return notFound(msg("There is no such show."));
}

/** `rest` goes after the FROM clause, in which `s` is the show. */
export function selectShows(sql: Reader, rest: PendingQuery<Row[]>): PendingQuery<Show[]> {
  return sql<Show[]>`
    select s.*, v.id as venue_id, v.name as venue_name, v.address as venue_address,
      (select count(*) from events where show_id = s.id) as date_count
    from shows s join venues v on v.id = coalesce(
      s.venue_id, (select venue_id from events where show_id = s.id order by starts_at desc limit 1))
    ${rest}`;
}

/**
 * By its id, its slug or an earlier slug, and unpublished ones too. Takes a connection on a miss, so call it
 * before a transaction, not inside one.
 */
export async function getShow({ cache, db: { sql } }: Platform, key: string): Promise<Show> {
  if (!/^[a-z0-9-]{1,100}$/.test(key)) throw noSuchShow();
  const [show] = await cache.get(`${EVENTS_CACHE}shows/${key}`, DETAILS, () =>
    selectShows(
      sql,
      sql`where s.id = coalesce(
        (select id from shows where id = ${isUuid(key) ? key : null}::uuid),
        (select id from shows where slug = ${key}),
        (select show_id from earlier_show_slugs where slug = ${key}))`,
    ));
  if (!show) throw noSuchShow();
  return show;
}

/** Past the cache, which may lag behind another process for a moment. */
export async function readShow(sql: Reader, id: string): Promise<Show> {
  const [show] = await selectShows(sql, sql`where s.id = ${id}`);
  if (!show) throw noSuchShow();
  return show;
}

/** For changing the show, or which dates it has. Take it before any of its events' locks. Sales never wait for it. */
export async function lockShow(tx: Tx, id: string): Promise<Show> {
  await tx`select from shows where id = ${id} for no key update`;
  return await readShow(tx, id);
}

/** Every date of the show, soonest first: drafts, past and cancelled ones too. */
export function readDates(sql: Reader, showId: string): Promise<Event[]> {
  return selectEvents(sql, sql`where e.show_id = ${showId} order by e.starts_at, e.id`);
}

/** `readDates`, through the cache. */
export function getDates({ cache, db: { sql } }: Platform, showId: string): Promise<Event[]> {
  return cache.get(`${EVENTS_CACHE}dates/${showId}`, DETAILS, () => readDates(sql, showId));
}
