import type { Database } from "@/lib/platform/database.ts";

/** For times that belong to no event. It is the zone of the venue's own newest event. */
export async function sellerTimeZone({ sql }: Database): Promise<string> {
  const [event] = await sql<
    { timeZone: string }[]
  >`select time_zone from events order by demo, id desc limit 1`;
  return event?.timeZone ?? "UTC";
}
