import { msg } from "@/lib/i18n/message.ts";
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "@/lib/platform/database.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { notFound } from "@/lib/platform/refusal.ts";

export interface Venue {
  id: number;
  name: string;
  address: string;
  planId: number;
  demo: boolean;
  version: number;
  placeCount: number;
  eventCount: number;
}

const PAGE_SIZE = 50;
const MAX_CHOICES = 1000;

function selectVenues(sql: Reader, rest: PendingQuery<Row[]>): PendingQuery<Venue[]> {
  return sql<Venue[]>`
    select v.*, p.place_count, (select count(*) from events where venue_id = v.id) as event_count
    from venues v join plans p on p.id = v.plan_id ${rest}`;
}

/** `id` may be straight from an address. */
export async function getVenue(sql: Reader, id: number | string): Promise<Venue> {
  const [venue] = await selectVenues(
    sql,
    sql`where v.id = ${serialId(String(id), msg("There is no such venue."))}`,
  );
  if (!venue) throw notFound(msg("There is no such venue."));
  return venue;
}

/** Newest first. */
export async function listVenues(sql: Reader, after: string | null): Promise<Paged<Venue>> {
  const older = after ? sql`where v.id < ${serialId(after, msg("There is no such page."))}` : sql``;
  const rows = await selectVenues(sql, sql`${older} order by v.id desc limit ${PAGE_SIZE + 1}`);
  return toPage(rows, PAGE_SIZE, (last) => String(last.id));
}

/** For choosing one: by name, with the demo's last. */
export function venueChoices(sql: Reader, onlyId?: number): Promise<Venue[]> {
  if (onlyId) return selectVenues(sql, sql`where v.id = ${onlyId}`);
  return selectVenues(sql, sql`order by v.demo, lower(v.name), v.id limit ${MAX_CHOICES}`);
}
