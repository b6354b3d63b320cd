import { msg } from "@/lib/i18n/message.ts";
import type { ImageChange } from "@/lib/brand/image.ts";
import { insertImage } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import type { EventInput } from "@/lib/events/event_schema.ts";
import { EVENTS_CACHE, selectEvents } from "@/lib/events/find_event.ts";
import { createPlaces } from "@/lib/inventory/ownership.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { violates } from "@/lib/platform/database_errors.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { type EventRow, toEventRow } from "./event_row.ts";

export async function createEvent(
  platform: Platform,
  actor: Actor,
  input: EventInput,
  image?: ImageChange,
): Promise<Event> {
  const row = toEventRow(input, await currentHall(platform, input.venueId));
  return await platform.db.transaction({ actor }, async (tx) => {
    const imageId = image ? await insertImage(tx, image) : null;
    return await insertEvent(tx, platform, { ...row, imageId });
  });
}

export type NewEvent = EventRow & Partial<Pick<Event, "showId" | "imageId" | "demo">>;

/** One without a `showId`, or with a new one, begins a show. */
export async function insertEvent(tx: Tx, platform: Platform, row: NewEvent): Promise<Event> {
  return (await insertEvents(tx, platform, [row]))[0];
}

export async function insertEvents(tx: Tx, { cache }: Platform, rows: NewEvent[]): Promise<Event[]> {
  const values = rows.map((row) => ({ ...row, prices: tx.json(row.prices) }));
  const added = await tx<Pick<Event, "id" | "planId">[]>`
    insert into events ${tx(values)} returning id, plan_id`.catch(explainConflict);
  await Promise.all(added.map(({ id, planId }) => createPlaces(tx, id, planId)));
  await cache.drop(tx, EVENTS_CACHE);
  return [...await selectEvents(tx, tx`where e.id = any(${added.map(({ id }) => id)}::int[]) order by e.id`)];
}

/** The newest plan of a venue. */
export async function currentHall(platform: Platform, venueId: number): Promise<Hall> {
  const [venue] = await platform.db.sql<
    { planId: number }[]
  >`select plan_id from venues where id = ${venueId}`;
  if (!venue) throw invalidField("venueId", msg("There is no venue {venueId}.", { venueId }));
  return await getHall(platform, venue.planId);
}

export function explainConflict(error: unknown): never {
  if (violates(error, "events_venue_id_fkey") || violates(error, "events_plan_id_fkey")) {
    throw new Refusal("conflict", "venue_changed", msg("Someone has just changed the venue. Try again."));
  }
  if (!violates(error, "events_slug_key")) throw error;
  const message = msg("Another event has this address. Choose another.");
  throw fieldRefusal("conflict", "slug_taken", "slug", message);
}
