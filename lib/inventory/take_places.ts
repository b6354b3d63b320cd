// For places that were sold elsewhere, and so pass to their orders without ever being held.
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import type { Inventory, Stock } from "./inventory.ts";
import { lockPlaces, type Ownership } from "./locked_places.ts";
import type { PlaceState } from "./place_state.ts";

export interface Taking {
  placeId: number;
  ownership: Ownership;
}

/** More would keep the thread from other requests. */
const LOCKED_AT_ONCE = 1_000;

/** Those of an event's places that are not on sale, and why. It locks nothing. */
export async function readUnfree(sql: Reader, eventId: number): Promise<Map<number, PlaceState["state"]>> {
  const groups = await sql<{ state: PlaceState["state"]; ids: number[] }[]>`
    select case when state = 'sold' or held_until > clock_timestamp() then state else 'blocked' end as state,
      json_agg(id) as ids
    from places
    where event_id = ${eventId}
      and (state in ('sold', 'blocked') or held_until > clock_timestamp() or block_id is not null)
    group by 1`;
  const states = new Map<number, PlaceState["state"]>();
  for (const { state, ids } of groups) for (const id of ids) states.set(id, state);
  return states;
}

/** Whether somebody has any of these places. It locks nothing. */
export async function isAnyOwned(sql: Reader, eventId: number, placeIds: number[]): Promise<boolean> {
  const { count } = await sql`
    select from places
    where event_id = ${eventId} and id in (select unnest(${arrayLiteral(placeIds)}::int[]))
      and (state = 'sold' or held_until > clock_timestamp()) limit 1`;
  return count > 0;
}

/** Takes the places, blocked ones too. False if somebody has one, and the transaction must then be given up. */
export async function takePlaces(
  tx: Tx,
  inventory: Inventory,
  eventId: number,
  takings: Taking[],
): Promise<boolean> {
  const inOrder = takings.toSorted((a, b) => a.placeId - b.placeId);
  for (let at = 0; at < inOrder.length; at += LOCKED_AT_ONCE) {
    const some = inOrder.slice(at, at + LOCKED_AT_ONCE);
    const places = await lockPlaces(tx, eventId, some.map(({ placeId }) => placeId));
    if (!some.every(({ placeId }) => places.isFree(placeId) || places.isBlocked(placeId))) return false;
    for (const { placeId, ownership } of some) places.set([placeId], ownership);
    await places.save(inventory);
  }
  return true;
}

/** Until it is disposed of, this process offers these places to nobody who asks for the best available. */
export function passOver({ view }: Stock, placeIds: number[]): Disposable {
  for (const id of placeIds) view.wanted[id]++;
  return { [Symbol.dispose]: () => placeIds.forEach((id) => view.wanted[id]--) };
}
