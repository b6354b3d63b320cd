import type { Database, Tx } from "@/lib/platform/database.ts";
import { reachExtensions } from "@/lib/platform/extensions.ts";
import { tryJobs } from "./jobs.ts";
import { type Backup, fillTables } from "./restore.ts";

/** Thrown to roll the trial back. */
class Passed extends Error {
  constructor(readonly orders: number) {
    super("The trial restore passed.");
  }
}

/**
 * Restores the backup into a schema of its own, and rolls that back. Nobody else ever sees the schema, so none
 * of its jobs can run, and a crash leaves nothing behind. Returns how many orders it had.
 */
export async function tryRestoring(db: Database, backup: Backup): Promise<number> {
  try {
    return await db.transaction({ statementTimeoutMs: 0 }, async (tx) => {
      await buildAside(tx, backup);
      await fillTables(tx, backup.path, (jobs) => tryJobs(tx, backup.queues, jobs), { unlogged: true });
      const [{ orders }] = await tx<{ orders: number }[]>`select count(*) as orders from orders`;
      throw new Passed(orders);
    });
  } catch (error) {
    if (error instanceof Passed) return error.orders;
    throw error;
  }
}

async function buildAside(tx: Tx, { known, migrations }: Backup): Promise<void> {
  const schema = `usher_trial_${crypto.randomUUID().slice(0, 8)}`;
  await tx`create schema ${tx(schema)}`;
  // One core at most: the others may be selling.
  await tx`
    select set_config('search_path', ${schema}, true), set_config('max_parallel_workers_per_gather', '0', true),
      set_config('max_parallel_maintenance_workers', '0', true)`;
  await reachExtensions(tx);
  for (const { text } of known.filter(({ name }) => migrations.includes(name))) {
    // The job queue and advisory locks belong to the whole database, and the trial must not hold up their users.
    await tx.unsafe(
      text.replaceAll("pgboss.", `${schema}.no_`).replaceAll("hashtext('usher ", `hashtext('${schema} `),
    );
  }
}
