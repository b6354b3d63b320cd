import { setTimeout as sleep } from "node:timers/promises";
import type { Reader } from "@/lib/platform/database.ts";

const WAIT_MS = 5_000;
const LOOK_EVERY_MS = 25;

/**
 * Waits for the transactions that are writing to the ledger at this moment, and says whether they all ended in time.
 * It watches their locks and takes none, so no sale ever waits for the books.
 */
export async function outwaitWriters(sql: Reader): Promise<boolean> {
  const deadline = performance.now() + WAIT_MS;
  let writers = await listWriters(sql);
  while (writers.size > 0 && performance.now() < deadline) {
    await sleep(LOOK_EVERY_MS);
    writers = writers.intersection(await listWriters(sql));
  }
  return writers.size === 0;
}

async function listWriters(sql: Reader): Promise<Set<string>> {
  const locks = await sql<{ writer: string }[]>`
    select virtualtransaction as writer from pg_locks
    where relation = 'ledger'::regclass and mode = 'RowExclusiveLock'
      and database = (select oid from pg_database where datname = current_database())`;
  return new Set(locks.map(({ writer }) => writer));
}
