import type { PreparedImage } from "@/lib/brand/image.ts";
import { deleteImageIfUnused, insertImage } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE, lockEvent, shareEvent } from "@/lib/events/find_event.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Staff } from "@/lib/staff/staff.ts";

export function setEventImage(
  platform: Platform,
  staff: Staff,
  eventId: number,
  image: PreparedImage | null,
): Promise<Event> {
  return platform.db.transaction({ actor: staff }, async (tx) => {
    await replaceImage(tx, platform, staff, await lockEvent(tx, eventId), image);
    return await shareEvent(tx, eventId);
  });
}

/**
 * Changes the image of every date of the show that shared it and that this person may edit. No form
 * holds the old image to write back, so versions stay as they are.
 */
export async function replaceImage(
  tx: Tx,
  platform: Platform,
  { eventIds }: Staff,
  event: Event,
  image: PreparedImage | null,
): Promise<void> {
  const imageId = image && await insertImage(tx, image);
  await tx`
    update events set image_id = ${imageId}
    where show_id = ${event.showId} and image_id is not distinct from ${event.imageId}::uuid
      and ${eventIds ? tx`id = any(${eventIds}::int[])` : tx`true`}`;
  await deleteImageIfUnused(tx, platform, event.imageId);
  await platform.cache.drop(tx, EVENTS_CACHE);
}
