// What becomes of named blocks when a date changes its plan. The caller holds the show's lock and the date's.
import type { Event } from "@/lib/events/event.ts";
import { readDates, readShow } from "@/lib/events/find_show.ts";
import { isToCome } from "@/lib/events/show.ts";
import { fitBlock, roomFor } from "@/lib/inventory/block_dates.ts";
import type { Inventory } from "@/lib/inventory/inventory.ts";
import { blocksReaching } from "@/lib/inventory/named_blocks.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { Hall, type Numbering } from "@/lib/venues/hall.ts";
import { matchHalls, newNamesOf, type Origins } from "@/lib/venues/match_plans.ts";
import { listOutdated } from "./plan_step.ts";
import { renameInBlocks } from "./rename_places.ts";

/** One date's way to another plan. `event` is as it was before. */
export interface PlanMove {
  event: Event;
  from: Hall;
  to: Hall;
}

/** Blocks take the places that the old plan lacked, and the date's own blocks take the new names. */
export async function carryBlocks(
  tx: Tx,
  inventory: Inventory,
  { event, from, to }: PlanMove,
  origins: Origins,
  numbering: Numbering,
): Promise<void> {
  const blocks = await blocksReaching(tx, { eventId: event.id, showId: event.showId });
  let hall: Hall | undefined;
  for (const block of blocks) {
    const gained = block.places.filter((name) =>
      roomFor(from, name) < Math.min(name.count, roomFor(to, name))
    );
    if (gained.length === 0) continue;
    hall ??= new Hall(to.planId, to.plan, to.lineage, numbering);
    await fitBlock(tx, inventory, { event, hall }, block, gained);
  }
  if (blocks.some(({ eventId }) => eventId)) {
    await renameInBlocks(tx, { eventId: event.id }, await newNamesOf(from.plan, to.plan, origins));
  }
}

/**
 * A show's own prices and blocks suit the old plan until the last of its dates to come in the venue has left
 * that. A date that has started is not that one, or the show would take the new names twice.
 */
export async function showFollows(tx: Tx, event: Event): Promise<boolean> {
  const { showId, venueId } = event;
  if ((await readShow(tx, showId)).venueId !== venueId) return false;
  const others = isToCome(event)
    ? await listOutdated(tx, { showId })
    : (await readDates(tx, showId)).filter((date) => isToCome(date));
  return !others.some((date) => date.venueId === venueId);
}

/** After an edit has stored a date's move to its venue's newest plan. */
export async function renameInShow(tx: Tx, { event, from, to }: PlanMove): Promise<void> {
  if (!await showFollows(tx, event)) return;
  const newNames = await newNamesOf(from.plan, to.plan, await matchHalls(from, to));
  await renameInBlocks(tx, { showId: event.showId }, newNames);
}
