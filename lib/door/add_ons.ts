// What a party has beside its tickets, as the door sees it.
import { hash } from "node:crypto";
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";

export interface AddOnCount {
  name: string;
  count: number;
}

/** For a door without a network. Tickets are named by `listKey`. */
export interface AddOnList {
  version: string;
  /** Left out if the door has this version already. */
  groups?: { addOns: AddOnCount[]; tickets: string[] }[];
}

/** It reads every add-on of the night, and a door that can ask the server has no use for it. */
const SHARED = { ttlMs: 5_000 };

/**
 * Those of the ticket `t`, or null. They go with the buyer's tickets, and if the buyer has given all away,
 * with the first of the others.
 */
export function addOnsOfTicket(sql: Reader): PendingQuery<Row[]> {
  return sql`(
    select jsonb_agg(counted order by name) from (
      select name, count(*) from lines
      where order_id = t.order_id and event_id = t.event_id and kind = 'add_on' and void_reason is null
      group by name) as counted
    where t.status <> 'void' and (t.holder_key is null or t.id = (
      select id from tickets where order_id = t.order_id and event_id = t.event_id and status <> 'void'
      order by holder_key is not null, place_id limit 1)))`;
}

/** Undefined for a night that has sold none. */
export async function getAddOnList(
  { cache, db: { sql } }: Platform,
  eventId: number,
  knownVersion: string | null,
): Promise<AddOnList | undefined> {
  const { version, groups } = await cache.get(`door/${eventId}/add-ons`, SHARED, async () => {
    const groups = await sql<Required<AddOnList>["groups"]>`
      select add_ons, array_agg(key order by key) as tickets from (
        select right(t.id::text, 12) as key, ${addOnsOfTicket(sql)} as add_ons from tickets t
        where t.event_id = ${eventId} and t.order_id = any(array(
          select order_id from lines where event_id = ${eventId} and add_on_id is not null and void_reason is null))
        offset 0
      ) as held where add_ons is not null group by 1 order by 1`;
    return { version: hash("sha256", JSON.stringify(groups)).slice(0, 16), groups: [...groups] };
  });
  if (groups.length === 0) return undefined;
  return version === knownVersion ? { version } : { version, groups };
}
