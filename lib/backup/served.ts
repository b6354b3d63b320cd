import type { Reader } from "@/lib/platform/database.ts";
import { listMigrations } from "./tables.ts";

export interface Counts {
  events: number;
  orders: number;
  tickets: number;
}

/** Commands make the tables too, so having them proves nothing. This works on any release's. */
export async function wasServed(sql: Reader): Promise<boolean> {
  if (!(await listMigrations(sql))?.includes("001_selling.sql")) return false;
  const { count } = await sql`
    select where exists (select from secrets where name = 'first start') or exists (select from events)`;
  return count > 0;
}

export async function countContents(sql: Reader): Promise<Counts> {
  const [counts] = await sql<Counts[]>`
    select (select count(*) from events) as events, (select count(*) from orders) as orders,
      (select count(*) from tickets) as tickets`;
  return counts;
}
