import type { Reader } from "@/lib/platform/database.ts";

/** When this database was made, restored, or upgraded to have health checks. Nothing is overdue from before. */
export async function watchedSince(sql: Reader): Promise<Date> {
  const [{ appliedAt }] = await sql<{ appliedAt: Date }[]>`
    select applied_at from migrations where name = '072_health.sql'`;
  return appliedAt;
}
