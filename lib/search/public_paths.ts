import type { Reader } from "@/lib/platform/database.ts";
import { upcoming } from "./conditions.ts";

/** The pages of what is on, the soonest first. A rehearsal in test mode is not for search engines. */
export async function listPublicPaths(sql: Reader, most: number): Promise<string[]> {
  const [{ paths }] = await sql<{ paths: string[] }[]>`
    with listed as (
      select slug, show_id, starts_at from events
      where not test_mode and id in (select event_id from search_entries where ${upcoming(sql)})
    )
    select to_json(array(
      select path from (
        select '/events/' || slug as path, starts_at from listed
        union all
        select '/shows/' || s.slug, min(starts_at) from listed join shows s on s.id = show_id
        group by s.id having count(*) > 1
      ) pages order by starts_at, path limit ${most})) as paths`;
  return paths;
}
