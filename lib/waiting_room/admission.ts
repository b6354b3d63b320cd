import { getEventById } from "@/lib/events/find_event.ts";
import type { Database } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { advance, isDue, type Queue } from "./queue.ts";
import { lockQueue, saveQueue } from "./queue_store.ts";

/** Moves every queue on. What is earned depends on the time since any process last did so, not on how many do. */
export async function admitDue(platform: Platform): Promise<void> {
  const { db } = platform;
  const active = await db.sql<{ eventId: number; state: Queue; now: Date }[]>`
    select event_id, state, now() from queues where active`;
  for (const { eventId, state, now } of active) {
    const event = await getEventById(platform, eventId);
    if (!isDue(state, event, now.getTime())) continue;
    await db.transaction({ idempotent: true }, async (tx) => {
      const { queue, nowMs } = await lockQueue(tx, eventId);
      advance(queue, event, nowMs);
      await saveQueue(tx, eventId, queue);
    });
  }
}

/** Deletes queues, and with them the clients' addresses, a day after sales have closed. */
export async function sweepQueues(db: Database): Promise<void> {
  await db.transaction({ statementTimeoutMs: 120_000 }, (tx) =>
    tx`
      delete from queues where event_id in (
        select event_id from queues q join events e on e.id = q.event_id
        where least(coalesce(e.sales_close_at, e.starts_at), e.starts_at + make_interval(mins => e.duration_minutes))
          < now() - interval '1 day'
        limit 10 for update of q skip locked)`);
}
