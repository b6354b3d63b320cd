import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** Proving that a stadium is full reads all its places, so the answer is kept for a while. */
const TTL_MS = 15_000;

/** Those of the events that have nothing left. Held places may come back, so they count as left. */
export function findSoldOut({ cache, db }: Platform, eventIds: number[]): Promise<number[]> {
  return cache.get(`${EVENTS_CACHE}sold-out/${eventIds}`, { ttlMs: TTL_MS }, async () => {
    const rows = await db.sql<{ id: number }[]>`
      select e.id from unnest(${eventIds}::int[]) as e (id)
      where (
        select p.id from places p where p.event_id = e.id and p.state in ('free', 'held') and p.block_id is null
        order by p.id desc limit 1
      ) is null`;
    return rows.map(({ id }) => id);
  });
}
