import type { Platform } from "@/lib/platform/platform.ts";
import { closePastDays } from "./close_days.ts";
import { keepSums } from "./sums.ts";

export function startBooks({ db, timers }: Platform): Promise<void> {
  timers.every(30_000, "keep the books", async () => {
    await closePastDays(db);
    await keepSums(db);
  });
  return Promise.resolve();
}
