import type { Platform } from "@/lib/platform/platform.ts";
import { countJobs } from "./job_counts.ts";

/** Counted when asked for, so nothing is counted where nobody asks. Without the database, they are left out. */
export async function measureJobs({ db, metrics, outside }: Platform): Promise<void> {
  const counts = await countJobs(db.sql).catch(() => []);
  const { jobs, jobWait, deadLetters, breakers } = metrics;
  for (const gauge of [jobs, jobWait, deadLetters, breakers]) gauge.reset();
  for (const { kind, dead, dueSince, ...states } of counts) {
    for (const [state, count] of Object.entries(states)) jobs.set({ kind, state }, count);
    jobWait.set({ kind }, dueSince ? Math.max(0, (Date.now() - dueSince.getTime()) / 1000) : 0);
    deadLetters.set({ kind }, dead);
  }
  for (const { service, state } of outside.breakers()) breakers.set({ service }, state === "closed" ? 0 : 1);
}
