import type { Platform } from "@/lib/platform/platform.ts";
import { closePastDays } from "./close_days.ts";
import { keepSums } from "./sums.ts";

/** Readers add up fewer than this in no time. */
const WORTH_SUMMING = 2_000;
/** A process that is stopping waits for the turn to end. */
const TURN_MS = 3_000;

export function startBooks({ db, jobs, timers }: Platform): Promise<void> {
  // Readers close the days too. This spares them the wait.
  timers.every(600_000, "close past days", () => closePastDays(db));
  timers.every(5_000, "sum the ledger", async () => {
    const endMs = performance.now() + TURN_MS;
    const mayGoOn = (): boolean => performance.now() < endMs && !jobs.isRushed();
    if (mayGoOn()) await keepSums(db, WORTH_SUMMING, mayGoOn);
  });
  return Promise.resolve();
}
