import { startBackups } from "./backup/background.ts";
import { startBooks } from "./books/background.ts";
import { sweepOpenSales } from "./box_office/open_sales.ts";
import { startConnections } from "./connections/background.ts";
import { startCustomers } from "@/lib/customers/background.ts";
import { forgetOldBatches } from "./door/short_codes/short_code_batches.ts";
import { releaseDueBlocks } from "./events/editing/release_blocks.ts";
import { startHealth } from "./health/background.ts";
import { forgetOldUploads } from "./imports/uploads/uploads.ts";
import { sweepHolds } from "./inventory/hold_changes.ts";
import { startMail } from "./mail/background.ts";
import { startPayments } from "@/lib/checkout/background.ts";
import { startRenewals } from "./renewals/background.ts";
import { startReports } from "./reports/background.ts";
import { startSaleAlerts } from "./sale_alerts/background.ts";
import type { Services } from "./services.ts";
import { startStaff } from "./staff/background.ts";
import { forgetOldSigns } from "./system/shared_addresses.ts";
import { startTopics } from "./topics/background.ts";
import { startWaitlist } from "./waitlist/background.ts";
import { startWebhooks } from "./webhooks/background.ts";

/** Starts the job workers and recurring tasks. Every serving process runs them all. */
export async function startBackground(services: Services): Promise<void> {
  const { db, jobs, timers } = services;
  services.inventory.start();
  services.waitingRoom.start();
  timers.every(3_600_000, "forget old holds", () => sweepHolds(db));
  timers.every(3_600_000, "forget old uploads", () => forgetOldUploads(db.sql));
  timers.every(3_600_000, "forget old door hashes", () => forgetOldBatches(db.sql));
  timers.every(600_000, "forget ended sales", () => sweepOpenSales(db.sql));
  timers.every(3_600_000, "forget old addresses", () => forgetOldSigns(services));
  timers.every(services.config.SWEEP_SECONDS * 1000, "release blocks", () => releaseDueBlocks(services));
  timers.every(60_000, "forget finished jobs", () => jobs.sweep(db));
  for (
    const start of [
      startCustomers,
      startPayments,
      startTopics,
      startMail,
      startWebhooks,
      startWaitlist,
      startSaleAlerts,
      startRenewals,
      startReports,
      startBooks,
      startStaff,
      startHealth,
      startConnections,
      startBackups,
    ]
  ) {
    await start(services);
  }
}
