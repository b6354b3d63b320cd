import type { Message } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Database } from "@/lib/platform/database.ts";
import { backupFolder, sizeOf } from "./folder.ts";
import { type Problem, wordProblem } from "./problems.ts";

export interface BackupServices {
  config: Config;
  db: Database;
}

/** A row of `backups`. */
export interface Attempt {
  id: string;
  reason: "nightly" | "asked" | "upgrade";
  name: string;
  takenAt: Date;
  bytes: number | null;
  checkedAt: Date | null;
  orders: number | null;
  problem: Problem | null;
}

/** One whose file was written. It is good once it has `checkedAt`. */
export type Kept = Attempt & { bytes: number };

export interface BackupStatus {
  /** Null if this process makes none. */
  folder: string | null;
  /** Newest first. */
  kept: Kept[];
  lastGood: Kept | null;
  /** Null once a later one is good. */
  lastFailure: { at: Date; reason: Message } | null;
  /** One is waiting, being written or being checked. */
  isUnderWay: boolean;
}

/** A file that has gone from the folder, or changed its size, does not count. */
export async function backupStatus({ config, db }: BackupServices): Promise<BackupStatus> {
  const folder = backupFolder(config);
  const attempts = await db.sql<Attempt[]>`
    select id, reason, name, taken_at, bytes, checked_at, orders, problem from backups order by taken_at desc`;
  const kept: Kept[] = [];
  for (const attempt of attempts) {
    const { name, bytes } = attempt;
    if (folder && bytes !== null && await sizeOf(folder, name) === bytes) kept.push({ ...attempt, bytes });
  }
  const ended = folder ? attempts.find(({ checkedAt, problem }) => checkedAt || problem) : undefined;
  return {
    folder,
    kept,
    lastGood: kept.find(({ checkedAt }) => checkedAt) ?? null,
    lastFailure: ended?.problem ? { at: ended.takenAt, reason: wordProblem(ended.problem) } : null,
    isUnderWay: !!folder && attempts.some(({ checkedAt, problem }) => !checkedAt && !problem),
  };
}
