import type { PreparedImage } from "@/lib/brand/image.ts";
import { deleteImageIfUnused, insertImage } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE, lockEvent, shareEvent } from "@/lib/events/find_event.ts";
import { lockShow } from "@/lib/events/find_show.ts";
import { followOnlyDate } from "@/lib/events/only_date.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Staff } from "@/lib/staff/staff.ts";

/** For every date of the show that shared the old one and that this person may edit, or `only` for this one. */
export function setEventImage(
  platform: Platform,
  staff: Staff,
  { id, showId }: Event,
  image: PreparedImage | null,
  only: boolean,
): Promise<Event> {
  return platform.db.transaction({ actor: staff }, async (tx) => {
    await lockShow(tx, showId);
    await replaceImage(tx, platform, await lockEvent(tx, id), image, only ? [id] : staff.eventIds);
    return await shareEvent(tx, id);
  });
}

/**
 * Changes the image of those of `eventIds` that share the event's; with null, of every date that does and of
 * the locked show too. No form holds the old image to write back, so the events' versions stay as they are.
 */
export async function replaceImage(
  tx: Tx,
  platform: Platform,
  event: Event,
  image: PreparedImage | null,
  eventIds: number[] | null,
): Promise<void> {
  const imageId = image && await insertImage(tx, image);
  const shared = tx`image_id is not distinct from ${event.imageId}::uuid`;
  await tx`
    update events set image_id = ${imageId}
    where show_id = ${event.showId} and ${shared} and ${
    eventIds ? tx`id = any(${eventIds}::int[])` : tx`true`
  }`;
  if (eventIds) await followOnlyDate(tx, event.id, ["imageId"]);
  else await tx`update shows set image_id = ${imageId} where id = ${event.showId} and ${shared}`;
  await deleteImageIfUnused(tx, platform, event.imageId);
  await platform.cache.drop(tx, EVENTS_CACHE);
}
