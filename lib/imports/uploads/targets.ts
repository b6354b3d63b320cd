import type { Event } from "@/lib/events/event.ts";
import type { Reader } from "@/lib/platform/database.ts";

export type Night = Pick<Event, "id" | "showId" | "title" | "startsAt" | "timeZone">;

const MAX_OFFERED = 2_000;

/** The nights that staff may want bookings for, by show: those to come and the last month's. */
export async function listNightsByShow(sql: Reader): Promise<Night[][]> {
  const nights = await sql<Night[]>`
    select id, show_id, title, starts_at, time_zone from events
    where status <> 'cancelled' and starts_at > now() - interval '31 days'
    order by starts_at < now(), starts_at, id limit ${MAX_OFFERED}`;
  return [...Map.groupBy(nights, ({ showId }) => showId).values()];
}
