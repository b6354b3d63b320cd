// Changing many dates of a show in one transaction, all or none.
import { deleteImageIfUnused } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import type { EventInput } from "@/lib/events/event_schema.ts";
import { closeShowGate } from "@/lib/events/event_locks.ts";
import { EVENTS_CACHE, selectEvents } from "@/lib/events/find_event.ts";
import { type Message, msg, time } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { deletePlanIfUnused } from "@/lib/venues/venues.ts";
import { type PlanMove, renameInShow } from "./carry_blocks.ts";
import { type Columns, prepareChange, storeChange } from "./change_date.ts";
import type { Start } from "./follow_start.ts";
import { sameValue } from "./show_values.ts";

export interface DateChange {
  event: Event;
  changes: Partial<EventInput & Pick<Event, "imageId">>;
  /** The plan that it moves to. */
  hall?: Hall;
  ownFields?: string[];
}

/** By plan. They are loaded before the transaction, since that may take a connection. */
export type Halls = Map<number, Hall>;

export async function loadHalls(platform: Platform, events: Event[]): Promise<Halls> {
  const halls: Halls = new Map();
  for (const { planId } of events) {
    if (!halls.has(planId)) halls.set(planId, await getHall(platform, planId));
  }
  return halls;
}

/** Those of the events that are the show's, soonest first. The caller holds the show's lock. */
export async function lockDates(tx: Tx, showId: string, ids: number[]): Promise<Event[]> {
  await closeShowGate(tx, showId);
  await tx`select from events where show_id = ${showId} and id = any(${ids}::int[]) order by id for update`;
  return await selectEvents(
    tx,
    tx`where e.show_id = ${showId} and e.id = any(${ids}::int[]) order by e.starts_at, e.id`,
  );
}

/** The show's sales wait for this, so dates that change alike share one statement. */
export async function changeDates(
  tx: Tx,
  services: InventoryServices,
  halls: Halls,
  dates: DateChange[],
): Promise<void> {
  const alike = new Map<string, { ids: number[]; columns: Columns }>();
  const [leftPlans, leftImages] = [new Set<number>(), new Set<string | null>()];
  let lastCorrected: PlanMove | undefined;
  for (const { event, changes: { imageId, ...changes }, hall, ownFields } of dates) {
    const from = halls.get(event.planId);
    if (!from) throw staleVersion();
    const columns = await prepareChange(tx, services, event, changes, { from, to: hall ?? from })
      .catch((error) => refuseDate(event, error));
    if (imageId !== undefined && imageId !== event.imageId) columns.imageId = imageId;
    if (ownFields && !sameValue(ownFields, event.ownFields)) columns.ownFields = ownFields;
    if ("planId" in columns) leftPlans.add(event.planId);
    if ("planId" in columns && !columns.venueId) lastCorrected = { event, from, to: hall! };
    if ("imageId" in columns) leftImages.add(event.imageId);
    const key = JSON.stringify(columns);
    if (key === "{}") continue;
    if (!alike.has(key)) alike.set(key, { ids: [], columns });
    alike.get(key)!.ids.push(event.id);
  }
  await Promise.all([...alike.values()].map(({ ids, columns }) => storeChange(tx, ids, columns)));
  if (lastCorrected) await renameInShow(tx, lastCorrected);
  for (const planId of leftPlans) await deletePlanIfUnused(tx, planId);
  for (const imageId of leftImages) await deleteImageIfUnused(tx, services, imageId);
  await services.cache.drop(tx, EVENTS_CACHE);
}

/** Throws the error again. A refusal then says which date it is about. */
export function refuseDate({ startsAt, timeZone }: Start, error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  const dated = (text: Message): Message => msg("{when}: {text}", { when: time(startsAt, timeZone), text });
  const fields = error.details.fields &&
    Object.fromEntries(Object.entries(error.details.fields).map(([name, text]) => [name, dated(text)]));
  throw new Refusal(error.kind, error.code, dated(error.text), { ...error.details, fields });
}
