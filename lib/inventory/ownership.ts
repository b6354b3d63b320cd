import type { Tx } from "@/lib/platform/database.ts";
import type { Inventory } from "./inventory.ts";
import { type LockedPlaces, lockPlaces, type Ownership } from "./locked_places.ts";

/** One place of one event, such as a ticket's. */
export interface Seat {
  eventId: number;
  placeId: number;
}

export function seatsOf({ eventId, placeIds }: { eventId: number; placeIds: number[] }): Seat[] {
  return placeIds.map((placeId) => ({ eventId, placeId }));
}

/** Locks places of any number of events, event by event in id order, so that crossing baskets queue. */
export async function lockSeats(tx: Tx, seats: Seat[]): Promise<Map<number, LockedPlaces>> {
  const byEvent = [...Map.groupBy(seats, ({ eventId }) => eventId)].sort(([a], [b]) => a - b);
  const locked = await Promise.all(
    byEvent.map(([eventId, own]) => lockPlaces(tx, eventId, own.map(({ placeId }) => placeId))),
  );
  return new Map(byEvent.map(([eventId], index) => [eventId, locked[index]]));
}

/** Returns to sale, or to their named block, those of the places that `owner` still has. */
export async function releasePlaces(
  tx: Tx,
  inventory: Inventory,
  seats: Seat[],
  owner: string,
): Promise<void> {
  for (const places of (await lockSeats(tx, seats)).values()) {
    places.set(places.found.filter((place) => place.owner === owner).map(({ id }) => id), { state: "free" });
    await places.save(inventory);
  }
}

/** Places that a hold or an order is thought to have, and the ownership that they are to get. */
export interface Pass {
  seats: Seat[];
  owner: string;
  ownership: Ownership;
  /** Its places may be retaken out of a named block as well, as those of a sale at the counter. */
  fromBlocks?: boolean;
}

/**
 * Makes each pass whole, or not at all if its owner has lost a place, and says which. With `retake`, a place
 * that it lost will do if nobody else has it, as when money arrives late.
 */
export async function passEach(
  tx: Tx,
  inventory: Inventory,
  passes: Pass[],
  { retake = false } = {},
): Promise<boolean[]> {
  const locked = await lockSeats(tx, passes.flatMap(({ seats }) => seats));
  const passed = passes.map(({ seats, owner, ownership, fromBlocks = false }) => {
    const isHad = ({ eventId, placeId }: Seat): boolean => {
      const places = locked.get(eventId)!;
      if (places.belongsTo(placeId, owner)) return true;
      if (!retake) return false;
      return places.isFree(placeId) ||
        (places.isKept(placeId) && (fromBlocks || places.lastOwner(placeId) === owner));
    };
    if (!seats.every(isHad)) return false;
    for (const { eventId, placeId } of seats) locked.get(eventId)!.set([placeId], ownership);
    return true;
  });
  await Promise.all([...locked.values()].map((places) => places.save(inventory)));
  return passed;
}

export async function passPlaces(
  tx: Tx,
  inventory: Inventory,
  seats: Seat[],
  owner: string,
  ownership: Ownership,
): Promise<boolean> {
  return (await passEach(tx, inventory, [{ seats, owner, ownership }]))[0];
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
  if (blocked) places.set(changed, { state: "blocked" });
  else places.setBlock(changed, null);
  await places.save(inventory);
  return changed;
}

/** Gives an event one free row for each place of its plan. */
export async function createPlaces(tx: Tx, eventId: number, planId: number): Promise<void> {
  await tx`
    insert into places (event_id, id) select ${eventId}, id from place_ids(${planId}) as id order by id`;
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
