// The ledger added up by day and event. What has been summed is kept, and a reader adds the entries made since.
import type { PendingQuery, Row } from "postgres";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { outwaitWriters } from "./writers.ts";

/** Few enough that going live, which waits for a step, is not held up. */
const ENTRIES_A_STEP = 20_000;

/** The last entry that the kept sums include. */
export async function lastSummed(sql: Reader): Promise<number> {
  return (await sql<{ lastEntry: number }[]>`select last_entry from ledger_summed`)[0]?.lastEntry ?? 0;
}

/** A table of sums over the whole ledger. `summed` must come from the same snapshot. A key may have several rows. */
export function allSums(sql: Reader, summed: number): PendingQuery<Row[]> {
  return sql`(select * from ledger_sums union all ${sumsWhere(sql, sql`id > ${summed}::bigint`)}) as sums`;
}

/**
 * Adds the entries made so far to the kept sums, if there are `atLeast` so many, for as long as it `mayGoOn`. Any
 * number of processes may do it at once.
 */
export async function keepSums(db: Database, atLeast = 1, mayGoOn = (): boolean => true): Promise<void> {
  const [{ last }] = await db.sql<{ last: number }[]>`
    select coalesce(pg_sequence_last_value(pg_get_serial_sequence('ledger', 'id')), 0) as last`;
  // Ids are not committed in order, so those up to the last are all there only once their writers have ended.
  if (last - await lastSummed(db.sql) < atLeast || !await outwaitWriters(db.sql)) return;
  while (mayGoOn() && await sumStep(db, last));
}

/** Says whether there is more for this process to do. */
function sumStep(db: Database, last: number): Promise<boolean> {
  return db.transaction({}, async (tx) => {
    const [{ mine }] = await tx<{ mine: boolean }[]>`
      select pg_try_advisory_xact_lock(hashtext('usher ledger sums')) as mine,
        set_config('plan_cache_mode', 'force_custom_plan', true),
        set_config('max_parallel_workers_per_gather', '0', true), set_config('enable_seqscan', 'off', true)`;
    const from = mine ? await lastSummed(tx) : last;
    if (from >= last) return false;
    const to = Math.min(last, from + ENTRIES_A_STEP);
    await tx`
      insert into ledger_sums as kept ${sumsWhere(tx, tx`id > ${from}::bigint and id <= ${to}::bigint`)}
      on conflict on constraint ledger_sums_pkey do update set entries = kept.entries + excluded.entries,
        amount = kept.amount + excluded.amount, tax = kept.tax + excluded.tax, share = kept.share + excluded.share`;
    await tx`
      insert into ledger_summed (last_entry) values (${to})
      on conflict (id) do update set last_entry = excluded.last_entry`;
    return to < last;
  });
}

function sumsWhere(sql: Reader, condition: PendingQuery<Row[]>): PendingQuery<Row[]> {
  return sql`
    select day, event_id, test_mode, currency collate "C", method collate "C", movement collate "C", kind collate "C",
      tax_percent, count(*), sum(amount)::bigint, sum(tax)::bigint, sum(share)::bigint
    from book_entries where ${condition} group by 1, 2, 3, 4, 5, 6, 7, 8`;
}
