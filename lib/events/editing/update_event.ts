import { msg, rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { ImageChange } from "@/lib/brand/image.ts";
import type { Event } from "@/lib/events/event.ts";
import { type EventInput, eventSchema } from "@/lib/events/event_schema.ts";
import { EVENTS_CACHE, lockEvent, selectEvents, shareEvent } from "@/lib/events/find_event.ts";
import { lockShow } from "@/lib/events/find_show.ts";
import { followOnlyDate, followOnlySlug } from "@/lib/events/only_date.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound, staleVersion } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { deletePlanIfUnused } from "@/lib/venues/venues.ts";
import { renameInShow } from "./carry_blocks.ts";
import { prepareChange, storeChange } from "./change_date.ts";
import { currentHall } from "./create_event.ts";
import { replaceImage } from "./event_image.ts";
import { TIMES_THAT_FOLLOW } from "./follow_start.ts";
import { requireMayMove } from "./may_move.ts";
import { isFollowingTime } from "./show_values.ts";

// `partial()` would keep the defaults, and reset every field that a change leaves out.
const changedFields = Object.fromEntries(
  Object.entries(eventSchema.shape).map(([name, field]) => [
    name,
    (field instanceof z.ZodDefault ? field.unwrap() : field).optional(),
  ]),
) as unknown as { [Name in keyof EventInput]: z.ZodOptional<z.ZodType<EventInput[Name]>> };

export const eventChangeSchema = z.object({
  ...changedFields,
  startsAt: changedFields.startsAt
    .describe("salesCloseAt, checkinOpensAt and checkinClosesAt move with it, unless given another value"),
  version: z.int(rule("Give the version of the event that you are changing.")).min(0),
  newestPlan: z.boolean().optional().describe("Moves an event without orders to its venue's newest plan"),
});

export type EventChange = z.output<typeof eventChangeSchema>;

/** Changes the given fields, unless somebody else has changed the event since `version`. */
export async function updateEvent(
  services: InventoryServices,
  staff: Staff,
  eventId: number,
  { version, newestPlan, ...changes }: EventChange,
  image?: ImageChange,
): Promise<Event> {
  const seen = await readEvent(services.db.sql, eventId);
  if (seen.version !== version) throw staleVersion();
  requireMayMove(staff, seen, changes.venueId);
  const oldHall = await getHall(services, seen.planId);
  const hall = await hallAfter(services, seen, { ...changes, newestPlan });

  return await services.db.transaction({ actor: staff, statementTimeoutMs: 60_000 }, async (tx) => {
    await lockShow(tx, seen.showId);
    const before = await lockEvent(tx, eventId);
    if (before.version !== version) throw staleVersion();
    const columns = await prepareChange(tx, services, before, changes, { from: oldHall, to: hall });
    const changed = Object.keys(columns);
    // A field that is changed again is its own by its value alone. A time that only moved along is not changed.
    const ownFields = before.ownFields
      .filter((name) => !changed.includes(name) || (columns.startsAt && isFollowingTime(name)));
    await storeChange(tx, [eventId], { ...columns, ownFields });
    await followOnlyDate(tx, eventId, columns.startsAt ? [...changed, ...TIMES_THAT_FOLLOW] : changed);
    if (columns.slug) await followOnlySlug(tx, before.showId, before.slug, columns.slug);
    if (columns.planId && !columns.venueId) {
      await renameInShow(tx, { event: before, from: oldHall, to: hall });
    }
    if (columns.planId) await deletePlanIfUnused(tx, before.planId);
    if (image !== undefined) await replaceImage(tx, services, before, image, [eventId]);
    await services.cache.drop(tx, EVENTS_CACHE);
    return await shareEvent(tx, eventId);
  });
}

/** Past the cache, which may lag behind another process for a moment. */
export async function readEvent(sql: Reader, id: number): Promise<Event> {
  const [event] = await selectEvents(sql, sql`where e.id = ${id}`);
  if (!event) throw notFound(msg("There is no such event."));
  return event;
}

/** The plan that the event would have after a change. */
export function hallAfter(
  platform: Platform,
  event: Event,
  { venueId = event.venueId, newestPlan }: Pick<EventChange, "venueId" | "newestPlan">,
): Promise<Hall> {
  return newestPlan || venueId !== event.venueId
    ? currentHall(platform, venueId)
    : getHall(platform, event.planId);
}
