import type { Platform } from "@/lib/platform/platform.ts";
import { refreshIfDue } from "./refresh.ts";

export function startReports({ db, timers }: Platform): Promise<void> {
  timers.every(10_000, "refresh reports", () => refreshIfDue(db));
  return Promise.resolve();
}
