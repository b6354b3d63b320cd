import { msg } from "@/lib/i18n/message.ts";
import type { Inventory } from "@/lib/inventory/inventory.ts";
import { removePlaces, restockPlaces } from "@/lib/inventory/replace_places.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { fieldRefusal } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";

/** Puts a locked event without orders on another plan. Places that were blocked stay so, by name. */
export async function movePlaces(
  tx: Tx,
  inventory: Inventory,
  eventId: number,
  from: Hall,
  to: Hall,
): Promise<void> {
  const { inUse, lastVersion, blockedIds } = await removePlaces(tx, eventId);
  if (inUse > 0) {
    const message = msg(
      "Somebody is holding seats, so the seating plan cannot change now. " +
        "Pause sales, and try again when the holds have ended.",
    );
    throw fieldRefusal("conflict", "has_holds", "venueId", message);
  }
  await restockPlaces(tx, inventory, eventId, {
    size: to.size,
    lastVersion,
    blockedIds: namesakes(blockedIds, from, to),
  });
}

/** Standing places of one area share a name, so as many are taken as there were. */
function namesakes(ids: number[], from: Hall, to: Hall): number[] {
  const wanted = new Map<string, number>();
  for (const id of ids) {
    const name = nameOf(from, id);
    wanted.set(name, (wanted.get(name) ?? 0) + 1);
  }
  const found: number[] = [];
  for (let id = to.size; id > 0 && found.length < ids.length; id--) {
    const name = nameOf(to, id);
    const left = wanted.get(name);
    if (!left) continue;
    wanted.set(name, left - 1);
    found.push(id);
  }
  return found;
}

function nameOf(hall: Hall, id: number): string {
  const { section, row, number } = hall.place(id);
  return JSON.stringify([section, row, number]);
}
