import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { catchUpABatch, forgetOldGaps } from "./catch_up.ts";
import { forgetOldRejoinLinks, mailThoseWhoAsked } from "./rejoin.ts";
import { eraseLapsed } from "./retention.ts";

const HOUR_MS = 3_600_000;
/** A process that is stopping waits for the turn to end. */
const TURN_MS = 2_000;

export function startCustomers(services: InventoryServices): void {
  const { db, timers, jobs, config } = services;
  const turn = (): () => boolean => {
    const endMs = performance.now() + TURN_MS;
    return () => performance.now() < endMs && !jobs.isRushed();
  };
  timers.every(
    HOUR_MS,
    "forget old ticket links",
    () => db.sql`delete from ticket_links where expires_at < now()`,
  );
  timers.every(HOUR_MS, "forget old links to rejoin", () => forgetOldRejoinLinks(db.sql));
  timers.every(HOUR_MS, "forget unused order numbers", () => forgetOldGaps(db));
  timers.every(config.SWEEP_SECONDS * 1000, "link orders to customers", async () => {
    const mayGoOn = turn();
    while (mayGoOn() && await catchUpABatch(db));
    await mailThoseWhoAsked(services);
  });
  let retentionDueMs = 0;
  timers.every(60_000, "erase lapsed customers", async () => {
    if (Date.now() < retentionDueMs || jobs.isRushed()) return;
    // The turn begins with the first erasure, however long it took to find them.
    let mayGoOn: (() => boolean) | undefined;
    if (!await eraseLapsed(services, () => (mayGoOn ??= turn())())) retentionDueMs = Date.now() + HOUR_MS;
  });
}
