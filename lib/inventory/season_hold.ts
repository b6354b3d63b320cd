// A season's hold is a row of `holds` for each night. The row of the lowest event leads, and stands for them all.
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { performancesOf, seasonEvent } from "@/lib/events/season_event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { derivedId, isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Hold } from "./hold.ts";

/** Part of every leading row's id, so that other checkouts need no query to tell that they have no season. */
const MARK = "8ea5";
const MARK_AT = 14;

/** `derivedId` for a hold on an event or a season. A season with other nights is another thing to hold. */
export function holdIdFor(event: Event, ...seed: (string | number)[]): string {
  if (!event.season) return derivedId(event.id, ...seed);
  const id = derivedId(
    event.id,
    "season",
    event.season.id,
    ...performancesOf(event).map(({ id }) => id),
    ...seed,
  );
  return id.slice(0, MARK_AT) + MARK + id.slice(MARK_AT + MARK.length);
}

export function mayBeSeasonHold(id: string): boolean {
  return id.startsWith(MARK, MARK_AT);
}

/** The rows that a hold stands for, in the order of its nights. */
export function rowsOf(hold: Hold): Hold[] {
  return hold.season?.nights.map((night) => ({ ...hold, ...night, season: null })) ?? [hold];
}

/** The events of those of the holds that are a season's. */
export async function seasonNightIds(sql: Reader, holdIds: string[]): Promise<number[]> {
  const ids = holdIds.filter((id) => mayBeSeasonHold(id) && isUuid(id));
  const holds = ids.length === 0 ? [] : await sql<Hold[]>`select * from holds where id = any(${ids}::uuid[])`;
  return holds.flatMap(rowsOf).map(({ eventId }) => eventId);
}

/** Those that have not been deleted. They come from the cache, so call it before a transaction. */
export async function existingEvents(platform: Platform, ids: number[]): Promise<Event[]> {
  const found = await Promise.all([...new Set(ids)].map((id) => orRefusal(() => getEventById(platform, id))));
  return found.filter((event): event is Event => !(event instanceof Refusal));
}

/** Its event, or its season on the terms on which it was held. */
export async function eventOfHold(platform: Platform, hold: Hold): Promise<Event> {
  const event = await getEventById(platform, hold.eventId);
  if (!hold.season) return event;
  return seasonEvent(hold.season, await existingEvents(platform, rowsOf(hold).map(({ eventId }) => eventId)));
}
