import { type StuckOrder, stuckOrders } from "./stuck_orders.ts";
import type { BreakerState } from "@/lib/platform/outside.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type DeadLetter, listDeadLetters } from "./dead_letters.ts";
import { countJobs, type JobCount } from "./job_counts.ts";

export interface SystemOverview {
  jobCounts: JobCount[];
  deadLetters: DeadLetter[];
  breakers: BreakerState[];
  stuck: StuckOrder[];
}

export function systemOverview({ db, outside }: Platform): Promise<SystemOverview> {
  return db.transaction({ snapshot: true, idempotent: true }, async (tx) => {
    const [jobCounts, deadLetters, stuck] = await Promise.all([
      countJobs(tx),
      listDeadLetters(tx),
      stuckOrders(tx),
    ]);
    return { jobCounts, deadLetters, stuck, breakers: outside.breakers() };
  });
}
