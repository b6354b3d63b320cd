import type { Reader } from "@/lib/platform/database.ts";

/** Counting stops here, so that a list of arenas stays quick. */
export const MOST_COUNTED = 1_000;

/** How many places of each event anybody could have now, by its id. Named blocks are left out. */
export async function placesLeft(sql: Reader, eventIds: number[]): Promise<Map<number, number>> {
  const rows = await sql<{ id: number; free: number }[]>`
    select id, (
      select count(*) from (
        select from places p
        where p.event_id = wanted.id and (p.state = 'free' or p.held_until <= now()) and p.block_id is null
        limit ${MOST_COUNTED}) as found) as free
    from unnest(${eventIds}::int[]) as wanted (id)`;
  return new Map(rows.map(({ id, free }) => [id, free]));
}
