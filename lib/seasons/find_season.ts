import type { PendingQuery, Row } from "postgres";
import { EVENTS_CACHE, selectEvents } from "@/lib/events/find_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, type Refusal } from "@/lib/platform/refusal.ts";
import type { Season } from "./season.ts";

const DETAILS = { ttlMs: 60_000 };
const MOST_LISTED = 200;

export function noSuchSeason(): Refusal {
  return notFound(msg("There is no such season."));
}

/** Drafts too. Takes a connection on a miss, so call it before a transaction, not inside one. */
export async function getSeason({ cache, db: { sql } }: Platform, slug: string): Promise<Season> {
  const load = (): Promise<Season[]> => readSeasons(sql, sql`where slug = ${slug}`);
  const [season] = /^[a-z0-9-]{1,100}$/.test(slug)
    ? await cache.get(`${EVENTS_CACHE}season/${slug}`, DETAILS, load)
    : [];
  if (!season) throw noSuchSeason();
  return season;
}

export async function getSeasonById({ cache, db: { sql } }: Platform, id: number): Promise<Season> {
  return await cache.get(`${EVENTS_CACHE}season-id/${id}`, DETAILS, () => readSeason(sql, id));
}

export async function readSeason(sql: Reader, id: number): Promise<Season> {
  const [season] = await readSeasons(sql, sql`where id = ${id}`);
  if (!season) throw noSuchSeason();
  return season;
}

/** The newest first. */
export function listSeasons(sql: Reader): Promise<Season[]> {
  return readSeasons(sql, sql`order by id desc limit ${MOST_LISTED}`);
}

/** Those that are published and have a night to come. */
export function currentSeasons({ cache, db: { sql } }: Platform): Promise<Season[]> {
  return cache.get(`${EVENTS_CACHE}seasons`, DETAILS, () =>
    readSeasons(
      sql,
      sql`where status <> 'draft' and exists (
          select from season_nights n join events e on e.id = n.event_id
          where n.season_id = seasons.id and e.starts_at > now())
        order by id limit ${MOST_LISTED}`,
    ));
}

async function readSeasons(sql: Reader, rest: PendingQuery<Row[]>): Promise<Season[]> {
  const rows = await sql<(Omit<Season, "nights"> & { eventIds: number[] })[]>`
    select *, array(select event_id from season_nights where season_id = seasons.id) as event_ids
    from seasons ${rest}`;
  if (rows.length === 0) return [];
  const ids = rows.flatMap(({ eventIds }) => eventIds);
  const events = await selectEvents(sql, sql`where e.id = any(${ids}::int[]) order by e.starts_at, e.id`);
  return rows.map(({ eventIds, ...row }) => ({
    ...row,
    nights: events.filter(({ id }) => eventIds.includes(id)),
  }));
}
