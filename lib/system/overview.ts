import { type StuckOrder, stuckOrders } from "./stuck_orders.ts";
import { getMailPause, type MailPause } from "@/lib/mail/pause.ts";
import type { BreakerState } from "@/lib/platform/outside.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type DeadLetter, listDeadLetters } from "./dead_letters.ts";
import { countJobs, type JobCount } from "./job_counts.ts";

export interface SystemOverview {
  jobCounts: JobCount[];
  deadLetters: DeadLetter[];
  breakers: BreakerState[];
  stuck: StuckOrder[];
  mailPause: MailPause | null;
}

export async function systemOverview(platform: Platform): Promise<SystemOverview> {
  const { db, outside } = platform;
  const mailPause = await getMailPause(platform);
  return await db.transaction({ snapshot: true, idempotent: true }, async (tx) => {
    const [jobCounts, deadLetters, stuck] = await Promise.all([
      countJobs(tx),
      listDeadLetters(tx),
      stuckOrders(tx),
    ]);
    return { jobCounts, deadLetters, stuck, mailPause, breakers: outside.breakers() };
  });
}
