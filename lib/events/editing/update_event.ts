import { type Message, msg, rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { ImageChange } from "@/lib/brand/image.ts";
import type { Event } from "@/lib/events/event.ts";
import { type EventInput, eventSchema } from "@/lib/events/event_schema.ts";
import { EVENTS_CACHE, lockEvent, selectEvents, shareEvent } from "@/lib/events/find_event.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { releaseAllPlaces } from "@/lib/inventory/ownership.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, notFound, type Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { deletePlanIfUnused } from "@/lib/venues/venues.ts";
import { changedRow } from "./changed_row.ts";
import { currentHall, explainConflict } from "./create_event.ts";
import { replaceImage } from "./event_image.ts";
import type { EventRow } from "./event_row.ts";
import { movePlaces } from "./move_event.ts";
import { countOrders, deleteTestSales, type OrderCounts } from "./sales_so_far.ts";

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
  const oldHall = await getHall(services, seen.planId);
  const hall = await hallAfter(services, seen, { ...changes, newestPlan });

  return await services.db.transaction({ actor: staff, statementTimeoutMs: 60_000 }, async (tx) => {
    const before = await lockEvent(tx, eventId);
    if (before.version !== version) throw staleVersion();
    const cancelled = before.status === "cancelled";
    if (cancelled && changes.status) {
      const text = msg("A cancelled event stays cancelled. Copy it to a new date instead.");
      throw fieldRefusal("conflict", "event_cancelled", "status", text);
    }
    const goesLive = before.testMode && changes.testMode === false;
    if (goesLive) {
      await deleteTestSales(tx, eventId);
      await releaseAllPlaces(tx, services.inventory, eventId);
    }
    checkAgainstOrders(before, changes, hall, await countOrders(tx, eventId));
    const row = changedRow(before, changes, hall);
    if (hall.planId !== before.planId) await movePlaces(tx, services.inventory, eventId, oldHall, hall);

    const status = cancelled ? before.status : row.status;
    await tx`
      update events set ${tx({ ...row, status, prices: tx.json(row.prices), version: version + 1 })}
      where id = ${eventId}`.catch(explainConflict);
    if (hall.planId !== before.planId) await deletePlanIfUnused(tx, before.planId);
    if (image !== undefined) await replaceImage(tx, services, staff, before, image);
    if (!cancelled && hasMoved(before, row)) {
      const data = { previousStartsAt: before.startsAt.toISOString(), previousVenueName: before.venueName };
      await services.jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "event.changed", eventId, data }]);
    }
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

function checkAgainstOrders(
  before: Event,
  changes: Partial<EventInput>,
  hall: Hall,
  orders: OrderCounts,
): void {
  if (orders.real + orders.test === 0) return;
  const refuse = (field: string, text: Message): Refusal =>
    fieldRefusal("conflict", "has_orders", field, text);
  if (changes.currency && changes.currency !== before.currency) {
    throw refuse(
      "currency",
      orders.real > 0
        ? msg("This event has real orders, so its currency is fixed.")
        : msg("This event has test orders, so its currency is fixed until going live has cleared them."),
    );
  }
  if (hall.planId !== before.planId) {
    throw refuse(
      "venueId",
      orders.real > 0 ? msg("This event has real orders, so its venue and seating plan are fixed.") : msg(
        "This event has test orders, so its venue and seating plan are fixed until going live has " +
          "cleared them.",
      ),
    );
  }
  if (orders.real === 0) return;
  if (changes.testMode) {
    throw refuse("testMode", msg("This event has real orders, so it cannot return to test mode."));
  }
  if (changes.status === "draft") {
    throw refuse(
      "status",
      msg("This event has real orders, so it cannot return to a draft. Pause sales instead."),
    );
  }
}

function hasMoved(before: Event, row: EventRow): boolean {
  return row.startsAt.getTime() !== before.startsAt.getTime() || row.venueId !== before.venueId;
}
