import { type StuckOrder, stuckOrders } from "./stuck_orders.ts";
import type { BreakerState } from "@/lib/platform/outside.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type DeadLetter, listDeadLetters } from "./dead_letters.ts";
import { type QueueState, queueStates } from "./queues.ts";

export interface SystemOverview {
  queues: QueueState[];
  deadLetters: DeadLetter[];
  breakers: BreakerState[];
  stuck: StuckOrder[];
}

export function systemOverview({ db, outside }: Platform): Promise<SystemOverview> {
  return db.transaction({ snapshot: true, idempotent: true }, async (tx) => {
    const [queues, deadLetters, stuck] = await Promise.all([
      queueStates(tx),
      listDeadLetters(tx),
      stuckOrders(tx),
    ]);
    return { queues, deadLetters, stuck, breakers: outside.breakers() };
  });
}
