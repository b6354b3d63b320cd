import type { Platform } from "@/lib/platform/platform.ts";
import { forgetOldAlerts } from "./alerts.ts";
import { sendDueAlerts } from "./send.ts";

export function startSaleAlerts(platform: Platform): void {
  const { config, db, timers } = platform;
  timers.every(config.SWEEP_SECONDS * 1000, "send sale alerts", () => sendDueAlerts(platform));
  timers.every(3_600_000, "forget old sale alerts", () => forgetOldAlerts(db.sql));
}
