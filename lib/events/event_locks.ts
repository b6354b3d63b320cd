// PostgreSQL lets a shared row lock pass an update that is waiting, so overlapping sales could keep an edit out
// for as long as a rush lasts. Advisory locks are granted in turn, so two of them stand as gates before an event's
// row: its show's, and then its own. Their first keys are ones that no event has as its id.
import type { Tx } from "@/lib/platform/database.ts";

/** For `shareEvent`, and for work that need not read the event. */
export async function shareEventLock(tx: Tx, id: number): Promise<void> {
  await tx`
    select pg_advisory_xact_lock_shared(-1, hashtext(show_id::text)), pg_advisory_xact_lock_shared(0, id)
    from events where id = ${id} for key share`.execute();
}

/** For `lockEvent`. */
export async function takeEventLock(tx: Tx, id: number): Promise<void> {
  await tx`
    select pg_advisory_xact_lock_shared(-2, hashtext(show_id::text)),
      pg_advisory_xact_lock_shared(-1, hashtext(show_id::text)), pg_advisory_xact_lock(0, id)
    from events where id = ${id} for update`;
}

/**
 * Waits for the sales in flight on every date, and keeps new ones waiting. Taken date by date, the locks could
 * deadlock with a move or an exchange between two of them.
 */
export async function closeShowGate(tx: Tx, showId: string): Promise<void> {
  await tx`
    select pg_advisory_xact_lock_shared(-2, show), pg_advisory_xact_lock(-1, show)
    from hashtext(${showId}::uuid::text) as show`;
}

/**
 * For an import, which takes long. Other imports and edits of the show's dates wait at a gate of their own, before
 * the two that sales pass, so that no sale queues behind them.
 */
export async function keepEditsOut(tx: Tx, showId: string, patienceMs: number): Promise<void> {
  const [{ usual }] = await tx<{ usual: string }[]>`
    select current_setting('lock_timeout') as usual, set_config('lock_timeout', ${String(patienceMs)}, true)`;
  await tx`select pg_advisory_xact_lock(-2, hashtext(${showId}::uuid::text))`;
  await tx`select set_config('lock_timeout', ${usual}, true)`;
}
