import { backupStatus } from "@/lib/backup/status.ts";
import { msg, time } from "@/lib/i18n/message.ts";
import { failing, type HealthCheck, ok, unused } from "../check.ts";
import { watchedSince } from "../watched_since.ts";

/** One night may be missed, as when the machine was off. */
const OVERDUE_MS = 50 * 3_600_000;

export const BACKUPS: HealthCheck = {
  name: "backups",
  title: msg("Backups"),
  effort: "glance",
  page: { href: "/admin/backups", label: msg("Backups"), role: "owner" },
  async run(platform) {
    const { folder, lastGood, lastFailure, isUnderWay } = await backupStatus(platform);
    if (!folder) {
      return unused(msg("Usher makes none here. Set BACKUP_DIR, unless the database server has its own."));
    }
    if (lastFailure) return failing(msg("The last backup failed."), lastFailure.reason);
    const last = lastGood &&
      msg("The last good one is of {when} UTC.", { when: time(lastGood.takenAt, "UTC", "short") });
    const sinceMs = (lastGood?.takenAt ?? await watchedSince(platform.db.sql)).getTime();
    if (Date.now() - sinceMs < OVERDUE_MS || isUnderWay) {
      return ok(last ?? msg("The first is still to come."));
    }
    return failing(
      last ?? msg("There is no good backup in {folder}.", { folder }),
      msg("Make one under System → Backups, and leave Usher running overnight."),
    );
  },
};
