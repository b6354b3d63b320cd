// What a named block does to one date. Callers hold the event's lock, shared at least, and then the block's.
import type { Event } from "@/lib/events/event.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Hall, Section } from "@/lib/venues/hall.ts";
import type { Inventory } from "./inventory.ts";
import { lockPlaces } from "./locked_places.ts";
import { blocksReaching, type NamedBlock, nameKey, type PlaceName } from "./named_blocks.ts";

export type Releaser = "hand" | "clock";

export interface BlockDate {
  event: Event;
  hall: Hall;
}

/** Gives a new date its show's blocks. The caller holds the show's lock. */
export async function takeBlocks(tx: Tx, inventory: Inventory, event: Event, hall: Hall): Promise<void> {
  for (const block of await blocksReaching(tx, { eventId: event.id, showId: event.showId })) {
    await fitBlock(tx, inventory, { event, hall }, block, block.places);
  }
}

export function releaseTime(block: NamedBlock, { startsAt }: Pick<Event, "startsAt">): Date | null {
  return block.releaseMinutes === null ? null : new Date(startsAt.getTime() - block.releaseMinutes * 60_000);
}

export function isDue(block: NamedBlock, event: Pick<Event, "startsAt">): boolean {
  return (releaseTime(block, event)?.getTime() ?? Infinity) <= Date.now();
}

/**
 * Makes the block have `count` places of each name on this date, unless it is released there. A seat that is
 * sold or held stays so, and comes to the block if it comes back. One of another named block stays in that.
 */
export async function fitBlock(
  tx: Tx,
  inventory: Inventory,
  { event, hall }: BlockDate,
  block: NamedBlock,
  names: PlaceName[],
): Promise<void> {
  const [{ releasedBy }] = await tx<{ releasedBy: Releaser | null }[]>`
    insert into block_dates values (${event.id}, ${block.id}, ${isDue(block, event) ? "clock" : null})
    on conflict (event_id, block_id) do update set released_by = block_dates.released_by returning released_by`;
  if (releasedBy) return;
  const [wanted, unwanted]: number[][] = [[], []];
  for (const name of names) {
    const seatId = seatIdsOf(hall).get(nameKey(name));
    const area = areaOf(hall, name);
    if (seatId) (name.count > 0 ? wanted : unwanted).push(seatId);
    else if (area) {
      (await standingChoices(tx, event.id, area, block.id, name.count))
        .forEach((id, index) => (index < name.count ? wanted : unwanted).push(id));
    }
  }
  const places = await lockPlaces(tx, event.id, wanted.concat(unwanted));
  const ids = new Set(places.found.map(({ id }) => id));
  places.setBlock(wanted.filter((id) => ids.has(id) && places.blockOf(id) === null), block.id);
  places.setBlock(unwanted.filter((id) => places.blockOf(id) === block.id), null);
  await places.save(inventory);
}

/** Puts the block's places of one date on sale. */
export async function releaseBlock(
  tx: Tx,
  inventory: Inventory,
  eventId: number,
  blockId: number,
  by: Releaser,
): Promise<void> {
  await tx`
    insert into block_dates values (${eventId}, ${blockId}, ${by})
    on conflict (event_id, block_id) do update set released_by = excluded.released_by`;
  const rows = await tx<{ id: number }[]>`
    select id from places where event_id = ${eventId} and block_id = ${blockId}`;
  const places = await lockPlaces(tx, eventId, rows.map(({ id }) => id));
  const own = places.found.map(({ id }) => id).filter((id) => places.blockOf(id) === blockId);
  places.setBlock(own, null);
  await places.save(inventory);
}

/** Undoes a release, as far as the places are still to be had. */
export async function keepBlock(
  tx: Tx,
  inventory: Inventory,
  date: BlockDate,
  block: NamedBlock,
): Promise<void> {
  await tx`delete from block_dates where event_id = ${date.event.id} and block_id = ${block.id}`;
  await fitBlock(tx, inventory, date, block, block.places);
}

/**
 * Releases the block if its time has come, and undoes that if the time has moved later. A release by hand stands.
 * Says which it did, if either.
 */
export async function followClock(
  tx: Tx,
  inventory: Inventory,
  date: BlockDate,
  block: NamedBlock,
): Promise<"released" | "blocked" | null> {
  const releasedBy = await releaserOf(tx, date.event.id, block.id);
  const due = isDue(block, date.event);
  if (releasedBy !== (due ? null : "clock")) return null;
  if (due) await releaseBlock(tx, inventory, date.event.id, block.id, "clock");
  else await keepBlock(tx, inventory, date, block);
  return due ? "released" : "blocked";
}

export async function releaserOf(tx: Tx, eventId: number, blockId: number): Promise<Releaser | null> {
  const [row] = await tx<{ releasedBy: Releaser | null }[]>`
    select released_by from block_dates where event_id = ${eventId} and block_id = ${blockId}`;
  return row?.releasedBy ?? null;
}

/** How many places of this name a plan has. */
export function roomFor(hall: Hall, name: PlaceName): number {
  return seatIdsOf(hall).has(nameKey(name)) ? 1 : areaOf(hall, name)?.ids.length ?? 0;
}

/** Where the names lie in a plan. Standing places are counted from the end of their area. */
export function idsNamed(hall: Hall, names: PlaceName[]): number[] {
  return names.flatMap((name) =>
    seatIdsOf(hall).get(nameKey(name)) ?? [...areaOf(hall, name)?.ids.slice(-name.count) ?? []]
  ).sort((a, b) => a - b);
}

function areaOf(hall: Hall, { section, row, number }: PlaceName): Section | undefined {
  return row || number ? undefined : hall.standingSections.find(({ name }) => name === section);
}

const seatIds = new WeakMap<Hall, Map<string, number>>();

/** By `nameKey`. */
export function seatIdsOf(hall: Hall): Map<string, number> {
  let ids = seatIds.get(hall);
  if (!ids) {
    seatIds.set(hall, ids = new Map(hall.plan.seats.map((seat, index) => [nameKey(seat), hall.ids[index]])));
  }
  return ids;
}

/** The block's own places, those that are sold first. Then free ones, from the end where buyers' are not picked. */
async function standingChoices(
  tx: Tx,
  eventId: number,
  area: Section,
  blockId: number,
  count: number,
): Promise<number[]> {
  const rows = await tx<{ id: number; own: boolean }[]>`
    select id, block_id is not null as own from places
    where event_id = ${eventId} and id = any(${arrayLiteral([...area.ids])}::int[])
      and (block_id = ${blockId} or block_id is null and (state = 'free' or held_until <= clock_timestamp()))
    order by own desc, block_id is not null and state <> 'blocked' desc, id desc`;
  return rows.filter(({ own }, index) => own || index < count).map(({ id }) => id);
}
