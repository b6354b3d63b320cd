import type { Tx } from "@/lib/platform/database.ts";
import { DISTANCES, type FollowingTime, SHARED_FIELDS } from "./show.ts";

/**
 * One night alone is its show, so what was just changed in it is changed in the show too, and dates that are
 * added later start from it. Does nothing to a show of several dates.
 */
export async function followOnlyDate(tx: Tx, eventId: number, changed: string[]): Promise<void> {
  const columns = SHARED_FIELDS.filter((name) => changed.includes(name))
    .map((name) => DISTANCES[name as FollowingTime] ?? name);
  if (columns.length === 0) return;
  await tx`
    update shows s set (${tx(columns)}, version) = (
      select ${tx(columns)}, s.version + 1 from jsonb_populate_record(null::shows, show_of(e)))
    from events e
    where e.id = ${eventId} and s.id = e.show_id
      and not exists (select from events where show_id = e.show_id and id <> e.id)`;
}

/** The same for its address, unless the show was given another, or the new one is another show's. */
export async function followOnlySlug(tx: Tx, showId: string, from: string, to: string): Promise<void> {
  await tx`
    update shows set slug = ${to}, version = version + 1
    where id = ${showId} and slug = ${from} and (select count(*) from events where show_id = ${showId}) = 1
      and not exists (select from shows where slug = ${to})`;
}
