import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import { type Event, eventFields } from "@/lib/events/event.ts";
import { type EventInput, eventSchema, OPTIONAL_TIMES } from "@/lib/events/event_schema.ts";
import { shareEvent } from "@/lib/events/find_event.ts";
import { lockShow } from "@/lib/events/find_show.ts";
import { MAX_PERFORMANCES } from "@/lib/events/show.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { checkRoom, insertDates } from "./add_dates.ts";
import { readTime, toEventRow } from "./event_row.ts";
import { shiftOnClock } from "./follow_start.ts";
import { slugMaker, stemOf } from "./slugs.ts";
import { tooManyPerformances } from "./weekly_pattern.ts";

export const MAX_COPIES = 60;

export const copySchema = z.object({
  startsAt: z.array(eventSchema.shape.startsAt).min(1, rule("Give at least one date and time."))
    .max(MAX_COPIES, rule("Give at most {most} dates at a time.", { most: MAX_COPIES })),
  status: eventSchema.shape.status,
});

/** Adds performances to the event's show, all or none, with its image, plan, prices and blocked places. */
export async function copyEvent(
  services: InventoryServices,
  actor: Actor,
  { id, planId, showId }: Event,
  { startsAt, status }: z.output<typeof copySchema>,
): Promise<Event[]> {
  const hall = await getHall(services, planId);
  checkRoom("startsAt", startsAt.length, hall);
  return await services.db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
    // A double click waits here, and then finds its dates taken.
    const { dateCount } = await lockShow(tx, showId);
    if (dateCount + startsAt.length > MAX_PERFORMANCES) throw tooManyPerformances("startsAt");
    const source = await shareEvent(tx, id);
    if (source.planId !== planId) throw staleVersion();
    const slugFor = await slugMaker(tx, stemOf(source.slug));
    const copies: Event[] = [];
    for (const [index, text] of startsAt.entries()) {
      const start = await checkStart(tx, source, text, `startsAt.${index}`);
      const slug = slugFor(toLocalText(start, source.timeZone));
      const row = toEventRow({ ...eventFields(source), ...shiftedTimes(source, start), slug, status }, hall);
      copies.push(
        ...await insertDates(tx, services, [{ ...row, showId, imageId: source.imageId }], hall, [source]),
      );
    }
    return copies;
  });
}

async function checkStart(tx: Tx, source: Event, text: string, field: string): Promise<Date> {
  const start = readTime(field, text, source.timeZone);
  const [date, time] = toLocalText(start, source.timeZone).split("T");
  if (start.getTime() < Date.now()) {
    throw invalidField(field, msg("{date} at {time} is in the past.", { date, time }));
  }
  const twins = await tx`
    select from events
    where show_id = ${source.showId} and starts_at = ${start}::timestamptz and status <> 'cancelled'`;
  if (twins.length > 0) {
    throw invalidField(field, msg("The show already has {date} at {time}.", { date, time }), "date_taken");
  }
  return start;
}

/** Moved on the venue's clock, so sales that opened at 10:00 still do across a change to summer time. */
function shiftedTimes(source: Event, start: Date): Partial<EventInput> {
  const { timeZone } = source;
  const windows = OPTIONAL_TIMES.map((name) => {
    const at = source[name];
    return [
      name,
      at &&
      shiftOnClock(at, source, { startsAt: start, timeZone }).toZonedDateTime(timeZone).toInstant()
        .toString(),
    ];
  });
  return { ...Object.fromEntries(windows), startsAt: start.toISOString() };
}
