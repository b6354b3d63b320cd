import type { Reader, Tx } from "@/lib/platform/database.ts";
import { emptyQueue, isActive, type Queue } from "./queue.ts";

export async function readQueue(sql: Reader, eventId: number): Promise<Queue> {
  const [row] = await sql<{ state: Queue }[]>`select state from queues where event_id = ${eventId}`;
  return row?.state ?? emptyQueue();
}

/** The time is the database's, read once the lock is held, so it runs forwards from one process to the next. */
export async function lockQueue(tx: Tx, eventId: number): Promise<{ queue: Queue; nowMs: number }> {
  const [, [{ state }], [{ now }]] = await Promise.all([
    tx`
      insert into queues values (${eventId}, ${JSON.stringify(emptyQueue())}::text::jsonb, false)
      on conflict do nothing`.execute(),
    tx<{ state: Queue }[]>`select state from queues where event_id = ${eventId} for no key update`.execute(),
    tx<{ now: Date }[]>`select clock_timestamp() as now`.execute(),
  ]);
  return { queue: state, nowMs: now.getTime() };
}

export async function saveQueue(tx: Tx, eventId: number, queue: Queue): Promise<void> {
  await tx`
    update queues set state = ${JSON.stringify(queue)}::text::jsonb, active = ${isActive(queue)}
    where event_id = ${eventId}`;
}
