import { msg } from "@/lib/i18n/message.ts";
import type { Inventory } from "@/lib/inventory/inventory.ts";
import { lockPlaces } from "@/lib/inventory/locked_places.ts";
import { isInUse, replacePlaces, worthOf } from "@/lib/inventory/replace_places.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { fieldRefusal } from "@/lib/platform/refusal.ts";
import { carryIds } from "@/lib/venues/carry_ids.ts";
import { matchHalls } from "@/lib/venues/match_plans.ts";
import { storeNumbering } from "@/lib/venues/venues.ts";
import { carryBlocks, type PlanMove } from "./carry_blocks.ts";

/**
 * Puts a locked event that nobody has places of on another plan, and gives the plan id to store. Places that
 * both plans have keep their ids, and stay blocked if they were.
 */
export async function movePlaces(tx: Tx, inventory: Inventory, move: PlanMove): Promise<number> {
  const { event: { id: eventId }, from, to } = move;
  if (from.sourceId === to.sourceId) return from.planId;
  const origins = await matchHalls(from, to);
  const { found, nowMs } = await lockPlaces(tx, eventId, [...from.ids]);
  if (found.some((place) => isInUse(place, nowMs))) {
    const message = msg(
      "Somebody is holding seats, so the seating plan cannot change now. " +
        "Pause sales, and try again when the holds have ended.",
    );
    throw fieldRefusal("conflict", "has_holds", "venueId", message);
  }
  const carried = carryIds(from, to, origins, worthOf(found, nowMs));
  await replacePlaces(tx, inventory, eventId, carried);
  await carryBlocks(tx, inventory, move, origins, carried);
  return await storeNumbering(tx, carried, to.size);
}
