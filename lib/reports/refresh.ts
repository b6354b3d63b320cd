import { msg } from "@/lib/i18n/message.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { countWrites, takeChangedEvents } from "./changed_events.ts";
import { countFigures } from "./count_figures.ts";

const MIN_INTERVAL_MS = 60_000;
/** After a refresh the database is left alone this many times as long, so refreshing takes at most 3% of its time. */
const REST_FACTOR = 33;
/** One this quick may be asked for at any time. */
const CHEAP_MS = 1_000;
const TIMEOUT_MS = 10 * 60_000;

/** The moment that the figures describe. */
export interface Freshness {
  asOf: Date;
  ageMs: number;
  durationMs: number;
}

/** Null before the first refresh. */
export async function readFreshness(sql: Reader): Promise<Freshness | null> {
  const [row] = await sql<Freshness[]>`
    select started_at as as_of, duration_ms, extract(epoch from clock_timestamp() - started_at) * 1000 as age_ms
    from report_refresh`;
  return row ?? null;
}

/** For the timer of every process: at most one of them refreshes, and only when it is due. Says whether it did. */
export function refreshIfDue(db: Database): Promise<boolean> {
  return db.transaction({ statementTimeoutMs: TIMEOUT_MS }, async (tx) => {
    const [{ mine }] = await tx<{ mine: boolean }[]>`
      select pg_try_advisory_xact_lock(hashtext('usher reports')) as mine`;
    if (!mine) return false;
    const last = await readFreshness(tx);
    if (last && last.ageMs < Math.max(MIN_INTERVAL_MS, last.durationMs * REST_FACTOR)) return false;
    const idle = await tx`
      update report_refresh set started_at = now(), duration_ms = 0 where writes = ${await countWrites(tx)}`;
    if (idle.count === 0) await rebuildReports(tx);
    return true;
  });
}

/** For staff: afterwards the figures hold everything committed before the call. A costly refresh must rest first. */
export function refreshNow(db: Database): Promise<void> {
  return db.transaction({ statementTimeoutMs: TIMEOUT_MS, idempotent: true }, async (tx) => {
    const [{ askedAt }] = await tx<{ askedAt: Date }[]>`
      select now() as asked_at, pg_advisory_xact_lock(hashtext('usher reports'))`;
    const last = await readFreshness(tx);
    if (last && last.asOf > askedAt) return;
    const restMs = last && last.durationMs > CHEAP_MS ? last.durationMs * REST_FACTOR - last.ageMs : 0;
    if (restMs > 0) throw resting(Math.ceil(restMs / 1000));
    await rebuildReports(tx);
  });
}

/** Counts the events that have changed. Readers keep the old figures until it commits. */
export async function rebuildReports(tx: Tx): Promise<void> {
  // One core at most: the others may be selling. One event and all of them need different plans.
  const [{ startedAt }] = await tx<{ startedAt: Date }[]>`
    select clock_timestamp() as started_at, set_config('max_parallel_workers_per_gather', '0', true),
      set_config('plan_cache_mode', 'force_custom_plan', true), set_config('jit', 'off', true)`;
  const writes = await countWrites(tx);
  const changed = await takeChangedEvents(tx);
  if (changed.length > 0) await countFigures(tx, changed);
  await tx`
    insert into report_refresh (started_at, writes, duration_ms)
    values (${startedAt}::timestamptz, ${writes},
      extract(epoch from clock_timestamp() - ${startedAt}::timestamptz) * 1000)
    on conflict (id) do update
    set started_at = excluded.started_at, writes = excluded.writes, duration_ms = excluded.duration_ms`;
}

function resting(retryAfterSeconds: number): Refusal {
  const message = msg(
    "The figures were refreshed a short while ago, and doing it again so soon would slow sales. " +
      "Try again in {seconds, plural, one {# second} other {# seconds}}.",
    { seconds: retryAfterSeconds },
  );
  return new Refusal("limited", "refreshed_recently", message, { retryAfterSeconds });
}
