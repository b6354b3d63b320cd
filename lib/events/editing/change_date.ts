// Changing one locked event: for its own edit, and for its show's.
import type { Event } from "@/lib/events/event.ts";
import type { EventInput } from "@/lib/events/event_schema.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { releaseAllPlaces } from "@/lib/inventory/ownership.ts";
import { recordChange } from "@/lib/mailings/record.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { fieldRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { changedRow } from "./changed_row.ts";
import { explainConflict } from "./create_event.ts";
import type { EventRow } from "./event_row.ts";
import { movePlaces } from "./move_event.ts";
import { countOrders, deleteTestSales } from "./sales_so_far.ts";
import { sameValue } from "./show_values.ts";

export type Columns = Partial<EventRow & Pick<Event, "imageId" | "ownFields">>;

/** Does all that the changes call for, except storing them. Returns the columns whose values are new. */
export async function prepareChange(
  tx: Tx,
  services: InventoryServices,
  before: Event,
  changes: Partial<EventInput>,
  { from, to }: { from: Hall; to: Hall },
): Promise<Columns> {
  const cancelled = before.status === "cancelled";
  if (cancelled && changes.status) {
    const text = msg("A cancelled event stays cancelled. Copy it to a new date instead.");
    throw fieldRefusal("conflict", "event_cancelled", "status", text);
  }
  if (before.testMode && changes.testMode === false) {
    await deleteTestSales(tx, before.id);
    await releaseAllPlaces(tx, services.inventory, before.id);
  }
  await checkAgainstOrders(tx, before, changes, to.sourceId !== from.sourceId);
  const row = changedRow(before, changes, to);
  row.planId = await movePlaces(tx, services.inventory, { event: before, from, to });
  if (!cancelled && hasMoved(before, row)) {
    const data = { previousStartsAt: before.startsAt.toISOString(), previousVenueName: before.venueName };
    await recordChange(tx, before);
    await services.jobs.enqueue(tx, TOPIC_JOBS, [{ topic: "event.changed", eventId: before.id, data }]);
  }
  return Object.fromEntries(
    Object.entries(row).filter(([name, value]) =>
      !sameValue(value, before[name as keyof EventRow]) && !(cancelled && name === "status")
    ),
  );
}

export async function storeChange(tx: Tx, eventIds: number[], columns: Columns): Promise<void> {
  const values = { ...columns, ...columns.prices && { prices: tx.json(columns.prices) } };
  const query = Object.keys(values).length > 0
    ? tx`update events set ${tx(values)}, version = version + 1 where id = any(${eventIds}::int[])`
    : tx`update events set version = version + 1 where id = any(${eventIds}::int[])`;
  await query.catch(explainConflict);
}

async function checkAgainstOrders(
  tx: Tx,
  before: Event,
  changes: Partial<EventInput>,
  newPlan: boolean,
): Promise<void> {
  const newCurrency = changes.currency && changes.currency !== before.currency;
  if (!newCurrency && !newPlan && !changes.testMode && changes.status !== "draft") return;
  const orders = await countOrders(tx, before.id);
  if (orders.real + orders.test === 0) return;
  const refuse = (field: string, text: Message): Refusal =>
    fieldRefusal("conflict", "has_orders", field, text);
  if (newCurrency) {
    throw refuse(
      "currency",
      orders.real > 0
        ? msg("This event has real orders, so its currency is fixed.")
        : msg("This event has test orders, so its currency is fixed until going live has cleared them."),
    );
  }
  if (newPlan) {
    throw refuse(
      "venueId",
      orders.real > 0
        ? msg(
          "This event has real orders, so its venue is fixed. It takes a corrected plan through that plan's preview.",
        )
        : msg(
          "This event has test orders, so its venue is fixed until going live has cleared them. " +
            "It takes a corrected plan through that plan's preview.",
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
