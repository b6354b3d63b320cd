import type { Database } from "@/lib/platform/database.ts";

/** The seller's clock, for times that belong to no event. */
export async function sellerTimeZone({ sql }: Database): Promise<string> {
  return (await sql<{ timeZone: string }[]>`select time_zone from seller_defaults()`)[0].timeZone;
}
