import type { Platform } from "@/lib/platform/platform.ts";
import { deliver } from "./deliver.ts";
import { forgetOldDeliveries, WEBHOOKS } from "./deliveries.ts";

export function startWebhooks(platform: Platform): void {
  const { db, jobs, timers } = platform;
  jobs.work(WEBHOOKS, (job, { attempt }) => deliver(platform, job, attempt));
  timers.every(600_000, "forget old webhook deliveries", () => forgetOldDeliveries(db));
}
