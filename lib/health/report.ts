import type { Platform } from "@/lib/platform/platform.ts";
import { type HealthCheck, runCheck, type Verdict } from "./check.ts";
import { CHECKS } from "./checks.ts";
import { AUDIT } from "./checks/records.ts";
import { makeDue, readVerdicts, saveVerdict } from "./verdicts.ts";

export interface Result {
  check: Pick<HealthCheck, "name" | "title" | "page">;
  /** Null if it has never been made. */
  verdict: Verdict | null;
  /** Null if it was made just now. */
  checkedAt: Date | null;
  isDue: boolean;
}

/** For the health page. Only the audit is too slow to make while somebody waits. */
export async function checkNow(platform: Platform): Promise<Result[]> {
  const results = await report(platform, ({ effort }) => effort !== "scan");
  // A full disk must not hide the page that says so.
  await Promise.allSettled(
    results.map(({ verdict, checkedAt }, index) =>
      verdict && !checkedAt && saveVerdict(platform, CHECKS[index], verdict)
    ),
  );
  return results;
}

/** For the dashboard and /metrics, which wait for no outside service. */
export function glance(platform: Platform): Promise<Result[]> {
  return report(platform, ({ effort }) => effort === "glance");
}

export async function listTrouble(platform: Platform): Promise<Result[]> {
  return (await glance(platform)).filter(({ verdict }) => verdict?.state === "failing");
}

export async function measureHealth(platform: Platform): Promise<void> {
  const results = await glance(platform).catch(() => []);
  platform.metrics.health.reset();
  for (const { check, verdict } of results) {
    platform.metrics.health.set({ check: check.name }, verdict?.state === "failing" ? 1 : 0);
  }
}

/** It is made in the background, once nothing is selling. */
export async function askForAudit({ db }: Platform): Promise<void> {
  await makeDue(db, [AUDIT]);
}

async function report(platform: Platform, isMadeNow: (check: HealthCheck) => boolean): Promise<Result[]> {
  const saved = await readVerdicts(platform.db.sql);
  return await Promise.all(CHECKS.map(async (check) => {
    if (isMadeNow(check)) {
      return { check, verdict: await runCheck(platform, check), checkedAt: null, isDue: false };
    }
    const { verdict = null, checkedAt = null, isDue = true } = saved.get(check.name) ?? {};
    return { check, verdict, checkedAt, isDue };
  }));
}
