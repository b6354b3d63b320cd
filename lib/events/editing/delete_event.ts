import { msg } from "@/lib/i18n/message.ts";
import { deleteImageIfUnused } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE, lockEvent } from "@/lib/events/find_event.ts";
import { removePlaces } from "@/lib/inventory/replace_places.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { deletePlanIfUnused } from "@/lib/venues/venues.ts";
import { countOrders, deleteTestSales, type OrderCounts } from "./sales_so_far.ts";

export function deleteEvent(platform: Platform, actor: Actor, eventId: number): Promise<void> {
  return platform.db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
    await tx`select from shows where id = (select show_id from events where id = ${eventId}) for no key update`;
    const event = await lockEvent(tx, eventId);
    const refusal = refusalToDelete(event, await countOrders(tx, eventId));
    if (refusal) throw refusal;
    await eraseEvent(tx, platform, event);
  });
}

export function refusalToDelete(event: Event, orders: OrderCounts): Refusal | null {
  if (orders.real > 0) {
    return new Refusal(
      "conflict",
      "has_orders",
      msg("This event has real orders, so it can be cancelled but not deleted."),
    );
  }
  if (event.testMode || event.status === "draft" || event.status === "cancelled") return null;
  return new Refusal(
    "conflict",
    "published",
    msg("This event is live. Turn it back into a draft before deleting it."),
  );
}

/** For a locked event without real orders. A show goes with its last date. */
export async function eraseEvent(tx: Tx, platform: Platform, event: Event): Promise<void> {
  await deleteTestSales(tx, event.id);
  await removePlaces(tx, event.id);
  await tx`delete from events where id = ${event.id}`;
  const [show] = await tx<Pick<Event, "imageId">[]>`
    delete from shows where id = ${event.showId} and not exists (select from events where show_id = ${event.showId})
    returning image_id`;
  for (const id of new Set([event.imageId, show?.imageId ?? null])) {
    await deleteImageIfUnused(tx, platform, id);
  }
  await deletePlanIfUnused(tx, event.planId);
  await platform.cache.drop(tx, EVENTS_CACHE);
}
