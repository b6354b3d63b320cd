import { msg } from "@/lib/i18n/message.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { outwaitWriters } from "./writers.ts";

/** The day that a sale would count on now. */
export async function businessDay(sql: Reader): Promise<string> {
  return (await sql<{ day: string }[]>`select business_day()::text as day`)[0].day;
}

/**
 * Makes every day before today final: new entries go to today, and sales that were under way at midnight end first.
 * False if one of those is still under way.
 */
export async function closePastDays({ sql }: Database): Promise<boolean> {
  if ((await sql`select from open_day where settled and day = business_day()`).count > 0) return true;
  await sql`select close_past_days()`;
  const [open] = await sql<{ day: string }[]>`select day::text from open_day`;
  if (!await outwaitWriters(sql)) return false;
  if (open) await sql`update open_day set settled = true where day = ${open.day}::text::date`;
  return true;
}

/** Reads the books at one moment, at which all that they show of past days is final. */
export async function readBooks<T>(db: Database, read: (tx: Tx) => Promise<T>): Promise<T> {
  if (!await closePastDays(db)) {
    const text = msg("Earlier entries are still being saved, perhaps by an import. Try again in a moment.");
    throw new Refusal("busy", "unavailable", text, { retryAfterSeconds: 5 });
  }
  return await db.transaction({ snapshot: true }, async (tx) => {
    // The right plan for a day is the wrong one for a year.
    await tx`select set_config('plan_cache_mode', 'force_custom_plan', true), set_config('work_mem', '32MB', true)`;
    return await read(tx);
  });
}
