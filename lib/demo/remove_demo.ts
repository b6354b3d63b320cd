import { EVENTS_CACHE, lockEvent } from "@/lib/events/find_event.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { eraseEvent } from "@/lib/events/editing/delete_event.ts";
import { countOrders } from "@/lib/events/editing/sales_so_far.ts";
import { deleteVenueIfUnused } from "@/lib/venues/venues.ts";

export async function hasDemo(sql: Reader): Promise<boolean> {
  const rows = await sql`select from events where demo union all select from venues where demo limit 1`;
  return rows.length > 0;
}

/**
 * Deletes the demo, except events with real orders and venues that other events use. Those become
 * ordinary ones. Returns how many were kept.
 */
export function removeDemo(platform: Platform, actor: Actor): Promise<number> {
  return platform.db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
    for (const { id } of await tx<{ id: number }[]>`select id from events where demo order by id`) {
      const event = await orRefusal(() => lockEvent(tx, id));
      // The first half of a double click may have removed it.
      if (event instanceof Refusal) continue;
      if ((await countOrders(tx, id)).real === 0) await eraseEvent(tx, platform, event);
    }
    for (
      const { id } of await tx<{ id: number }[]>`select id from venues where demo order by id for update`
    ) {
      await deleteVenueIfUnused(tx, id);
    }
    await tx`delete from seasons where demo and not exists (select from season_nights where season_id = seasons.id)`;
    await tx`update seasons set demo = false where demo`;
    const events = await tx`update events set demo = false where demo`;
    const venues = await tx`update venues set demo = false where demo`;
    await platform.cache.drop(tx, EVENTS_CACHE);
    return events.count + venues.count;
  });
}
