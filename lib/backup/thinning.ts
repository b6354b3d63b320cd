import type { Kept } from "./status.ts";

const DAY_MS = 86_400_000;
/** Up to each age, one backup is kept of every span of so many days. */
const TIERS = [
  { untilDays: 7, spanDays: 1 },
  { untilDays: 35, spanDays: 7 },
  { untilDays: 365, spanDays: 28 },
];
const UPGRADE_DAYS = 90;
/** Whatever their age, so that neither a long closure nor a wrong clock takes them. */
const NEWEST_GOOD = 3;

/** Those that have served their time. `kept` is newest first. */
export function pastTheirTime(kept: Kept[], now: Date): Kept[] {
  const staying = new Set([...indispensable(kept), ...kept.filter(isGood).slice(0, NEWEST_GOOD)]);
  const spansTaken = new Set<string>();
  // Spans are fixed and their oldest stays, so a backup that a later tier will want is never removed early.
  const oldestFirst = kept.toReversed();
  for (const backup of [...oldestFirst.filter(isGood), ...oldestFirst.filter((each) => !isGood(each))]) {
    const ageDays = (now.getTime() - backup.takenAt.getTime()) / DAY_MS;
    if (backup.reason === "upgrade") {
      if (ageDays < UPGRADE_DAYS) staying.add(backup);
      continue;
    }
    const tier = TIERS.find(({ untilDays }) => ageDays < untilDays);
    if (!tier) continue;
    const span = `${tier.spanDays} ${Math.floor(backup.takenAt.getTime() / DAY_MS / tier.spanDays)}`;
    if (!spansTaken.has(span)) staying.add(backup);
    spansTaken.add(span);
  }
  return kept.filter((backup) => !staying.has(backup));
}

/** The oldest ones that together free `bytes`. Null if all that may go would not do it. */
export function toFree(kept: Kept[], bytes: number): Kept[] | null {
  const staying = indispensable(kept);
  const going: Kept[] = [];
  let freed = 0;
  for (const backup of kept.toReversed()) {
    if (freed >= bytes || staying.includes(backup)) continue;
    going.push(backup);
    freed += backup.bytes;
  }
  return freed >= bytes ? going : null;
}

/** The newest, the last good one, and any that await their check. */
function indispensable(kept: Kept[]): Kept[] {
  const lastGood = kept.find(isGood);
  return kept.filter((each, index) => index === 0 || each === lastGood || !(each.checkedAt || each.problem));
}

function isGood({ checkedAt }: Kept): boolean {
  return checkedAt !== null;
}
