import type { Event } from "@/lib/events/event.ts";
import { getEvent, selectEvents } from "@/lib/events/find_event.ts";
import { getShow, readDates } from "@/lib/events/find_show.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, notFound } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import type { BookingsSetting } from "./booked.ts";
import type { ImportTarget } from "./outcome.ts";

export interface FoundTarget {
  target: ImportTarget;
  title: string;
  setting: BookingsSetting;
}

/** By an event's slug, or by a show's id or slug. */
export async function findTarget(
  platform: Platform,
  { event, show }: { event?: string; show?: string },
): Promise<FoundTarget> {
  if (!event === !show) throw invalidField("event", msg("Name either an event or a show."));
  const { target, title } = event
    ? await getEvent(platform, event).then(({ id, title }) => ({ target: { eventId: id }, title }))
    : await getShow(platform, show!).then(({ id, title }) => ({ target: { showId: id }, title }));
  const dates = await datesAround(platform.db.sql, target);
  const { currency, timeZone } = dates.findLast((date) => isWanted(target, date))!;
  const nights = dates.map((date) => toLocalText(date.startsAt, date.timeZone).slice(0, 10));
  return { target, title, setting: { currency, timeZone, nights: [...new Set(nights)] } };
}

/** The id of the show that a file must be for, if there is just one to come besides the demo's. */
export async function findOnlyShow(sql: Reader): Promise<string | undefined> {
  const shows = await sql<{ showId: string }[]>`
    select distinct show_id from events where not demo and status <> 'cancelled' and starts_at > now() limit 2`;
  return shows.length === 1 ? shows[0].showId : undefined;
}

/** All the dates of the target's show, soonest first, since a file for one night may cover the others too. */
export async function datesAround(sql: Reader, target: ImportTarget): Promise<Event[]> {
  const dates = "showId" in target ? await readDates(sql, target.showId) : await selectEvents(
    sql,
    sql`where e.show_id = (select show_id from events where id = ${target.eventId}) order by e.starts_at, e.id`,
  );
  if (dates.length === 0) throw notFound(msg("There is no such event."));
  return dates;
}

export function isWanted(target: ImportTarget, { id }: Event): boolean {
  return "showId" in target || target.eventId === id;
}
