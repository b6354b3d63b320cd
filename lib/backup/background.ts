import { english } from "@/lib/i18n/english.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { backupFolder, removeDrafts, sizeOf } from "./folder.ts";
import { type Problem, wordProblem } from "./problems.ts";
import { hasRoomToCheck, makeRoom, thin } from "./room.ts";
import { type Claimed, claimNext } from "./schedule.ts";
import { takeStep } from "./take_step.ts";

export function startBackups(platform: Platform): void {
  if (backupFolder(platform.config)) platform.timers.every(60_000, "back up", () => tendBackups(platform));
  else platform.log.info("no backups are made, since DATABASE_URL is set and BACKUP_DIR is not");
}

/** Writes and checks the next backup that is due, if there is one, and thins the others. */
export async function tendBackups(platform: Platform): Promise<void> {
  const { config, db, log } = platform;
  const folder = backupFolder(config);
  const claimed = folder && await claimNext(db);
  if (!claimed) return;
  try {
    const problem = await carryOn(platform, folder, claimed);
    if (problem) {
      await db.sql`update backups set problem = ${db.sql.json({ ...problem })} where id = ${claimed.id}`;
      log.error("the backup failed", { reason: english(wordProblem(problem)) });
    }
    await removeDrafts(folder, claimed.name);
    await thin(platform, folder);
  } finally {
    await db.sql`update backups set busy_until = null where id = ${claimed.id}`;
  }
}

/** Takes it as far as it can go now. What had to give way is taken up at a later call. */
async function carryOn(platform: Platform, folder: string, claimed: Claimed): Promise<Problem | undefined> {
  const { config, db: { sql }, log } = platform;
  const { id, name, bytes, wasCutOff, wasRestored } = claimed;
  const size = await sizeOf(folder, name);
  if (wasRestored && size === null) {
    await sql`delete from backups where id = ${id}`;
    return;
  }
  if (bytes === null && size !== null) {
    // A file has its name only once it is whole.
    await sql`update backups set bytes = ${size} where id = ${id}`;
  } else if (wasCutOff && !wasRestored) {
    // Not at once again: it may be what ended the process.
    return { code: "interrupted", detail: "" };
  } else if (bytes === null) {
    await makeRoom(platform, folder);
    const [{ now }] = await sql<{ now: Date }[]>`select now()`;
    const written = await takeStep(platform, "write", folder, claimed);
    if (written.bytes === undefined) return written.problem;
    await sql`update backups set bytes = ${written.bytes}, taken_at = ${now} where id = ${id}`;
  }
  if (!await hasRoomToCheck(platform)) return { code: "no_room_to_check", detail: config.DATA_DIR };
  const checked = await takeStep(platform, "check", folder, claimed);
  if (checked.orders === undefined) return checked.problem;
  await sql`update backups set checked_at = now(), orders = ${checked.orders} where id = ${id}`;
  log.info("made and checked a backup", { name, orders: checked.orders });
}
