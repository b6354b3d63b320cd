import { setTimeout as sleep } from "node:timers/promises";
import type { Platform } from "@/lib/platform/platform.ts";
import { WorkThread } from "@/lib/platform/work_thread.ts";
import { type Claimed, isOnSale, keepClaim } from "./schedule.ts";
import type { Outcome, Step } from "./worker.ts";

const LOOK_MS = 2_000;
const TIMEOUT_MS = 3 * 3_600_000;

/**
 * Writes or checks a backup on a thread and a connection of their own. For an on-sale, or when Usher stops, it is
 * given up and not paused: an open snapshot keeps PostgreSQL from clearing the rows that selling leaves behind.
 */
export async function takeStep(
  { config, db, timers }: Platform,
  kind: Step["kind"],
  folder: string,
  { id, name, mayWait }: Claimed,
): Promise<Outcome> {
  const mustGiveWay = async (): Promise<boolean> =>
    timers.stopping.aborted || (mayWait && await isOnSale(db.sql));
  if (await mustGiveWay()) return {};
  const thread = new WorkThread<Step, Outcome>(new URL("./worker.ts", import.meta.url), TIMEOUT_MS);
  const session = `usher backup ${id}`;
  const ended = new AbortController();
  const signal = AbortSignal.any([ended.signal, timers.stopping]);
  const asked = thread.ask({
    kind,
    folder,
    name,
    session,
    databaseUrl: db.url,
    keepFreeMb: config.BACKUP_KEEP_FREE_MB,
  })
    .finally(() => ended.abort());
  try {
    while (true) {
      await sleep(LOOK_MS, null, { signal }).catch(() => {});
      if (ended.signal.aborted) break;
      if (await mustGiveWay()) return {};
      await keepClaim(db.sql, id);
    }
    const outcome = await asked;
    if (!("failure" in outcome)) return outcome;
    return { problem: { code: kind === "write" ? "not_written" : "not_restored", detail: outcome.failure } };
  } finally {
    thread.end("it gave way");
    // PostgreSQL would notice that the thread has gone only at the end of its statement.
    await db.sql`
      select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and application_name = ${session}`;
  }
}
