import type { Tx } from "@/lib/platform/database.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { CarriedIds } from "@/lib/venues/carry_ids.ts";
import type { Inventory } from "./inventory.ts";
import { isFree, type PlaceState } from "./place_state.ts";

/** Deletes an event's places and holds. The places go first, which waits for the claims in flight. */
export async function removePlaces(tx: Tx, eventId: number): Promise<void> {
  await tx`delete from places where event_id = ${eventId}`;
  await tx`delete from holds where event_id = ${eventId}`;
}

/** Sold, or held and not past the hold's end. */
export function isInUse({ state, heldUntilMs }: PlaceState, nowMs: number): boolean {
  return state === "sold" || (state === "held" && heldUntilMs! > nowMs);
}

/** For `carryIds`: a standing area gives up its free places first, then blocked ones, then held, then sold. */
export function worthOf(places: PlaceState[], nowMs: number): (id: number) => number {
  const worth = new Map(places.map((place) => [
    place.id,
    isFree(place, nowMs) ? 0 : !isInUse(place, nowMs) ? 1 : place.state === "held" ? 2 : 3,
  ]));
  return (id) => worth.get(id) ?? 0;
}

/**
 * Adds and deletes rows of a locked event, and touches no other, so that claims on those go on meanwhile. The
 * removed ones must be locked and nobody's. A claim that was waiting for one finds no row, and is refused.
 */
export async function replacePlaces(
  tx: Tx,
  inventory: Inventory,
  eventId: number,
  { addedIds, removedIds }: CarriedIds,
): Promise<void> {
  await tx`delete from places where event_id = ${eventId} and id = any(${arrayLiteral(removedIds)}::int[])`;
  await tx`insert into places (event_id, id) select ${eventId}, unnest(${arrayLiteral(addedIds)}::int[])`;
  await inventory.retire(tx, eventId, removedIds);
}
