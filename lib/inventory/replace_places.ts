import type { Tx } from "@/lib/platform/database.ts";
import type { Inventory } from "./inventory.ts";
import type { PlaceState } from "./place_state.ts";

/** Deletes an event's places and holds. The places go first, which waits for the claims in flight. */
export async function removePlaces(
  tx: Tx,
  eventId: number,
): Promise<{ lastVersion: number; inUse: number; blockedIds: number[] }> {
  const [removed] = await tx<{ lastVersion: number; inUse: number; blockedIds: number[] }[]>`
    with removed as (delete from places where event_id = ${eventId} returning *)
    select coalesce(max(version), 0) as last_version,
      count(*) filter (where state = 'sold' or held_until > clock_timestamp()) as in_use,
      coalesce(array_agg(id order by id) filter (where state = 'blocked'), '{}') as blocked_ids
    from removed`;
  await tx`delete from holds where event_id = ${eventId}`;
  return removed;
}

/**
 * Gives an event `size` new places after `removePlaces`. Their versions carry on from the old ones: a process
 * that still has a view from an earlier spell on the same plan would take lower ones for old news.
 */
export async function restockPlaces(
  tx: Tx,
  inventory: Inventory,
  eventId: number,
  { size, lastVersion, blockedIds }: { size: number; lastVersion: number; blockedIds: number[] },
): Promise<void> {
  const places = await tx<PlaceState[]>`
    insert into places (event_id, id, state, version)
    select ${eventId}, id, case when blocked.id is null then 'free' else 'blocked' end, ${lastVersion + 1}
    from generate_series(1, ${size}::int) as id left join unnest(${blockedIds}::int[]) as blocked (id) using (id)
    returning id, state, owner, null as held_until_ms, version`;
  await inventory.announce(tx, eventId, places);
}
