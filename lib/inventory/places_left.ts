import type { Platform } from "@/lib/platform/platform.ts";
import { companionsOf } from "@/lib/venues/companions.ts";
import { getHall } from "@/lib/venues/hall.ts";

/** Up to so many last places are looked at one by one, for companion seats that nobody can buy. */
const MOST_EXAMINED = 100;

export interface PlacesLeft {
  remaining: number;
  placeCount: number;
}

interface Row {
  planId: number;
  placeCount: number;
  keepCompanionSeats: boolean;
  ids: number[];
}

/**
 * What buyers may yet get of each event, in the same order. Held places may come back, so they count as left.
 * Counting may stop once it is past `most`, or past a tenth of the house.
 */
export async function countPlacesLeft(
  platform: Platform,
  eventIds: number[],
  most: number,
): Promise<PlacesLeft[]> {
  const rows = await platform.db.sql<Row[]>`
    select e.plan_id, e.keep_companion_seats, plans.place_count, array(
      select p.id from places p where p.event_id = wanted.id and p.state in ('free', 'held') and p.block_id is null
      order by p.id desc limit enough + 1) as ids
    from unnest(${eventIds}::int[]) with ordinality as wanted (id, position)
      left join events e on e.id = wanted.id left join plans on plans.id = e.plan_id,
      greatest(
        least(plans.place_count / 10, ${most}::int),
        case when e.keep_companion_seats then ${MOST_EXAMINED}::int end) as enough
    order by position`;
  const counts: PlacesLeft[] = [];
  for (const row of rows) {
    counts.push({
      remaining: row.ids.length - await countStranded(platform, row),
      placeCount: row.placeCount,
    });
  }
  return counts;
}

/** The kept companion seats whose wheelchair place has gone. */
async function countStranded(platform: Platform, { planId, keepCompanionSeats, ids }: Row): Promise<number> {
  if (!keepCompanionSeats || ids.length === 0 || ids.length > MOST_EXAMINED) return 0;
  const companions = companionsOf(await getHall(platform, planId));
  return ids.filter((id) => companions.get(id)?.every((place) => !ids.includes(place))).length;
}
