import { english } from "@/lib/i18n/english.ts";
import { sentences } from "@/lib/i18n/message.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type HealthCheck, runCheck } from "./check.ts";
import { CHECKS } from "./checks.ts";
import { claimCheck, makeDue, readVerdicts, type Saved, saveVerdict } from "./verdicts.ts";
import { scanWhenQuiet } from "./scan.ts";
import { tellOwners } from "./tell_owners.ts";

const QUICK = CHECKS.filter(({ effort }) => effort !== "scan");
/** Less than a round, so that the next round looks again. */
const DOUBT_AFTER_MS = 45_000;

export function startHealth(services: PaymentServices): void {
  const { db, disk, jobs, payments, savedSettings, timers } = services;
  // Most remedies end in a restart or a new setting.
  let isOutdated = true;
  savedSettings.onChange(() => isOutdated = true);
  timers.every(5_000, "watch the disk", () => disk.look());
  timers.every(60_000, "check health", async () => {
    if (jobs.isRushed()) return;
    await payments.webhookSigns.save(db);
    if (isOutdated) await makeDue(db, QUICK);
    isOutdated = false;
    await makeRound(services);
  });
  timers.every(60_000, "audit", () => scanWhenQuiet(services));
}

/** Makes the quick checks that are due and that no other process has taken, and tells the owners. */
export async function makeRound(platform: Platform): Promise<void> {
  const { db, log } = platform;
  const saved = await readVerdicts(db.sql);
  const mine: HealthCheck[] = [];
  for (const check of QUICK) {
    if (await isInDoubt(platform, check, saved.get(check.name))) await makeDue(db, [check]);
    else if (saved.get(check.name)?.isDue === false) continue;
    if (await claimCheck(db, check)) mine.push(check);
  }
  const verdicts = await Promise.all(mine.map((check) => runCheck(platform, check)));
  for (const [index, check] of mine.entries()) {
    const { state, text, remedy } = verdicts[index];
    if (state === "failing" && !saved.get(check.name)?.failingSince) {
      log.warn("a health check fails", { check: check.name, advice: english(sentences(text, remedy)) });
    }
    await saveVerdict(platform, check, verdicts[index]);
  }
  await tellOwners(platform);
}

async function isInDoubt(platform: Platform, check: HealthCheck, saved?: Saved): Promise<boolean> {
  if (!saved?.checkedAt || saved.isDue || saved.failingSince) return false;
  return Date.now() - saved.checkedAt.getTime() > DOUBT_AFTER_MS && !!await check.isInDoubt?.(platform);
}
