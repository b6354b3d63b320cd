import type { Tx } from "@/lib/platform/database.ts";
import type { Inventory } from "./inventory.ts";
import { lockPlaces, type Ownership } from "./locked_places.ts";

/** Some places of an event, and the hold or order that is thought to have them. */
export interface Owned {
  eventId: number;
  placeIds: number[];
  owner: string;
}

/** Returns to sale those of the places that `owner` still has. */
export async function releasePlaces(tx: Tx, inventory: Inventory, owned: Owned): Promise<void> {
  const places = await lockPlaces(tx, owned.eventId, owned.placeIds);
  const still = places.found.filter((place) => place.owner === owned.owner);
  places.set(still.map((place) => place.id), { state: "free" });
  await places.save(inventory);
}

/**
 * Gives all of the places a new ownership, or changes nothing and returns false if `owner` has lost any.
 * With `retake`, a place that it lost will do if nobody else has it, as when money arrives late.
 */
export async function passPlaces(
  tx: Tx,
  inventory: Inventory,
  { eventId, placeIds, owner }: Owned,
  ownership: Ownership,
  { retake = false } = {},
): Promise<boolean> {
  const places = await lockPlaces(tx, eventId, placeIds);
  if (!placeIds.every((id) => places.belongsTo(id, owner) || (retake && places.isFree(id)))) return false;
  places.set(placeIds, ownership);
  await places.save(inventory);
  return true;
}

/** Takes free places off sale, or puts blocked ones back. Returns those it changed; the rest are left alone. */
export async function setBlocked(
  tx: Tx,
  inventory: Inventory,
  eventId: number,
  placeIds: number[],
  blocked: boolean,
): Promise<number[]> {
  const places = await lockPlaces(tx, eventId, placeIds);
  const changed = [...new Set(placeIds)].filter((id) => blocked ? places.isFree(id) : places.isBlocked(id));
  places.set(changed, { state: blocked ? "blocked" : "free" });
  await places.save(inventory);
  return changed;
}

/** Gives an event one free row for each place of its plan. */
export async function createPlaces(tx: Tx, eventId: number, planId: number): Promise<void> {
  await tx`
    insert into places (event_id, id)
    select ${eventId}, generate_series(1, place_count) from plans where id = ${planId}`;
}

/** Ends every hold and sale of an event, and leaves blocked places blocked. */
export async function releaseAllPlaces(tx: Tx, inventory: Inventory, eventId: number): Promise<void> {
  await tx`delete from holds where event_id = ${eventId}`;
  const owned = await tx<
    { id: number }[]
  >`select id from places where event_id = ${eventId} and owner is not null`;
  const ids = owned.map((place) => place.id);
  const places = await lockPlaces(tx, eventId, ids);
  places.set(ids, { state: "free" });
  await places.save(inventory);
}
