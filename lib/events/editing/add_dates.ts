import type { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { eventSchema } from "@/lib/events/event_schema.ts";
import { lockShow, readDates, readShow } from "@/lib/events/find_show.ts";
import { isToCome, MAX_PERFORMANCES, type Show } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { takeBlocks } from "@/lib/inventory/block_dates.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { setBlocked } from "@/lib/inventory/ownership.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { refuseDate } from "./change_dates.ts";
import { currentHall, insertEvents, type NewEvent } from "./create_event.ts";
import { toEventRow } from "./event_row.ts";
import { valuesFor } from "./show_values.ts";
import { slugMaker, stemOf } from "./slugs.ts";
import { type Pattern, patternSchema, startsOf, tooManyPerformances } from "./weekly_pattern.ts";

/** All of them are written in one transaction. */
const MAX_NEW_PLACES = 2_000_000;

export const newDatesSchema = patternSchema.extend({
  status: eventSchema.shape.status,
  label: eventSchema.shape.label,
});

export type NewDates = z.output<typeof newDatesSchema>;

/** Adds the pattern's starts that the show does not have yet, all or none. Each begins as the show is now. */
export async function addDates(
  services: InventoryServices,
  actor: Actor,
  showId: string,
  { status, label, ...pattern }: NewDates,
): Promise<Event[]> {
  const { sql } = services.db;
  const seen = await readShow(sql, showId);
  const hall = await hallOfShow(services, seen.venueId, await readDates(sql, showId));
  return await services.db.transaction({ actor, statementTimeoutMs: 120_000 }, async (tx) => {
    // A double click waits here, and then finds its dates taken.
    const show = await lockShow(tx, showId);
    const dates = await readDates(tx, showId);
    const model = modelDate(show.venueId, dates);
    if (show.venueId !== seen.venueId || (model && model.planId !== hall.planId)) throw staleVersion();
    const starts = newStarts(show, dates, pattern);
    checkRoom("to", starts.length, hall);
    const { timeZone } = show;
    const slugFor = await slugMaker(tx, stemOf(show.slug));
    const rows = starts.map((startsAt) => {
      const { imageId, ...values } = valuesFor(show, { startsAt, timeZone });
      const slug = slugFor(toLocalText(startsAt, timeZone), "dated");
      try {
        const row = toEventRow({ ...values, slug, label, status, startsAt: startsAt.toISOString() }, hall);
        return { ...row, showId, imageId };
      } catch (error) {
        return refuseDate({ startsAt, timeZone }, error);
      }
    });
    const alike = dates.filter((date) => date.planId === hall.planId && isToCome(date));
    return await insertDates(tx, services, rows, hall, alike.length > 0 ? alike : model ? [model] : []);
  });
}

/** The pattern's starts, less those that the show has. A night that was cancelled does not come back. */
export function newStarts(show: Show, dates: Event[], pattern: Pattern): Date[] {
  const taken = new Set(dates.map(({ startsAt }) => startsAt.getTime()));
  const starts = startsOf(pattern, show.timeZone).filter((start) => !taken.has(start.getTime()));
  if (starts.length > 0 && dates.length + starts.length > MAX_PERFORMANCES) throw tooManyPerformances("to");
  return starts;
}

/** The plan that a show's dates in this venue take: that of its last there, or else the venue's newest. */
export function hallOfShow(platform: Platform, venueId: number, dates: Event[]): Promise<Hall> {
  const model = modelDate(venueId, dates);
  return model ? getHall(platform, model.planId) : currentHall(platform, venueId);
}

function modelDate(venueId: number, dates: Event[]): Event | undefined {
  return dates.findLast((date) => date.venueId === venueId && date.status !== "cancelled");
}

export function checkRoom(field: string, dateCount: number, hall: Hall): void {
  if (dateCount * hall.size <= MAX_NEW_PLACES) return;
  const most = Math.floor(MAX_NEW_PLACES / hall.size);
  throw invalidField(field, msg("For a venue of this size, give at most {most} dates at a time.", { most }));
}

/** Adds dates to a locked show, with its named blocks and the places that are blocked in all the `models`. */
export async function insertDates(
  tx: Tx,
  services: InventoryServices,
  rows: NewEvent[],
  hall: Hall,
  models: Event[],
): Promise<Event[]> {
  if (rows.length === 0) return [];
  const blocked = await tx<{ id: number }[]>`
    select id from places
    where event_id = any(${models.map(({ id }) => id)}::int[]) and state = 'blocked' and block_id is null
    group by id having count(*) = ${models.length}`;
  const blockedIds = blocked.map(({ id }) => id);
  const events = await insertEvents(tx, services, rows);
  for (const event of events) {
    if (blockedIds.length > 0) await setBlocked(tx, services.inventory, event.id, blockedIds, true);
    await takeBlocks(tx, services.inventory, event, hall);
  }
  return events;
}
