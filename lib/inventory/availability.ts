import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Platform } from "@/lib/platform/platform.ts";

export type Availability = "plenty" | "few" | "none";

const TTL_MS = 5_000;
/** "Few" is a tenth of the house, and never more than this. So counting can stop early. */
const MOST_OF_FEW = 50;

export function availabilityOf(remaining: number, placeCount: number): Availability {
  if (remaining === 0) return "none";
  return remaining <= Math.min(placeCount / 10, MOST_OF_FEW) ? "few" : "plenty";
}

/** How much is left of each event, in the same order. Held places may come back, so they count as left. */
export function findAvailability({ cache, db }: Platform, eventIds: number[]): Promise<Availability[]> {
  return cache.get(`${EVENTS_CACHE}availability/${eventIds}`, { ttlMs: TTL_MS }, async () => {
    const rows = await db.sql<{ remaining: number; placeCount: number }[]>`
      select plans.place_count, (
        select count(*) from (
          select from places p where p.event_id = wanted.id and p.state in ('free', 'held') and p.block_id is null
          order by p.id desc limit few + 1) found) as remaining
      from unnest(${eventIds}::int[]) with ordinality as wanted (id, position)
        left join events e on e.id = wanted.id left join plans on plans.id = e.plan_id,
        least(plans.place_count / 10, ${MOST_OF_FEW}::int) as few
      order by position`;
    return rows.map(({ remaining, placeCount }) => availabilityOf(remaining, placeCount));
  });
}
