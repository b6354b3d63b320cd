import { msg } from "@/lib/i18n/message.ts";
import type { PendingQuery, Row } from "postgres";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import type { Event } from "./event.ts";
import { shareEventLock, takeEventLock } from "./event_locks.ts";
import { MAX_PERFORMANCES } from "./show.ts";

/** Whatever is made from events is cached under this prefix: details, listings and pages. */
export const EVENTS_CACHE = "events/";

const DETAILS = { ttlMs: 60_000 };

/** Whole events. `rest` goes after the FROM clause, in which `e` is the event and `v` its venue. */
export function selectEvents(sql: Reader, rest: PendingQuery<Row[]>): PendingQuery<Event[]> {
  return sql<Event[]>`
    select e.*, v.name as venue_name, v.address as venue_address
    from events e join venues v on v.id = e.venue_id ${rest}`;
}

/**
 * By its slug or an earlier one, and drafts too. Takes a connection on a miss, so call it before a transaction,
 * not inside one.
 */
export async function getEvent({ cache, db: { sql } }: Platform, slug: string): Promise<Event> {
  const [event] = /^[a-z0-9-]{1,100}$/.test(slug)
    ? await cache.get(
      slugKey(slug),
      DETAILS,
      () =>
        selectEvents(
          sql,
          sql`where e.id = coalesce(
        (select id from events where slug = ${slug}), (select event_id from earlier_slugs where slug = ${slug}))`,
        ),
    )
    : [];
  if (!event) throw notFound(msg("There is no such event."));
  return event;
}

/** What `getEvent` would give, if that is in memory. */
export function cachedEvent({ cache }: Platform, slug: string): Event | undefined {
  return cache.peek<Event[]>(slugKey(slug))?.[0];
}

/** A rush asks for one event, and a key that is the same string each time is hashed only once. */
let lastAsked = { slug: "", key: "" };

function slugKey(slug: string): string {
  if (slug !== lastAsked.slug) lastAsked = { slug, key: `${EVENTS_CACHE}slug/${slug}` };
  return lastAsked.key;
}

export async function getEventById({ cache, db: { sql } }: Platform, id: number): Promise<Event> {
  const load = (): Promise<Event[]> => selectEvents(sql, sql`where e.id = ${id}`);
  const [event] = await cache.get(`${EVENTS_CACHE}id/${id}`, DETAILS, load);
  if (!event) throw notFound(msg("There is no such event."));
  return event;
}

/** The event as it is now, kept so until `tx` ends. Any number of sales can share this lock. */
export async function shareEvent(tx: Tx, id: number): Promise<Event> {
  // An edit that we wait for leaves the key alone, so the locking query would still return the old row.
  const [, [event]] = await Promise.all([
    shareEventLock(tx, id),
    selectEvents(tx, tx`where e.id = ${id}`).execute(),
  ]);
  if (!event) throw notFound(msg("There is no such event."));
  return event;
}

/** For changing the event: waits for the sales in flight, and keeps new ones waiting. */
export async function lockEvent(tx: Tx, id: number): Promise<Event> {
  await takeEventLock(tx, id);
  return await shareEvent(tx, id);
}

/** The published performances of the event's show that have not started, soonest first. */
export function listPerformances({ cache, db: { sql } }: Platform, event: Event): Promise<Event[]> {
  return cache.get(`${EVENTS_CACHE}show/${event.showId}`, DETAILS, () =>
    selectEvents(
      sql,
      sql`where show_id = ${event.showId} and status in ('on_sale', 'paused') and starts_at > now()
        order by starts_at, e.id limit ${MAX_PERFORMANCES}`,
    ));
}
