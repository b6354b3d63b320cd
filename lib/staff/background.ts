import type { Database } from "@/lib/platform/database.ts";
import { errorCode } from "@/lib/platform/database_errors.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { resealTwoSteps } from "./two_step_secrets.ts";

const LOCK_NOT_AVAILABLE = "55P03";

export async function startStaff(platform: Platform): Promise<void> {
  platform.timers.every(600_000, "forget ended sessions", () => forgetEnded(platform.db));
  platform.timers.every(3_600_000, "tend the audit log", () => tendAuditLog(platform));
  await resealTwoSteps(platform).catch((error) =>
    platform.log.error("two-step secrets could not be encrypted", { error })
  );
  await tendAuditLog(platform).catch((error) =>
    platform.log.error("the audit log was not tended", { error })
  );
}

/** Makes the coming months' partitions, and drops those past AUDIT_LOG_MONTHS. */
export async function tendAuditLog({ config, db, log }: Platform): Promise<void> {
  try {
    await db.sql`call tend_audit_log(${config.AUDIT_LOG_MONTHS})`;
  } catch (error) {
    // It gives way to a backup or a long transaction, since staff's changes would queue behind it.
    if (errorCode(error) !== LOCK_NOT_AVAILABLE) throw error;
    log.info("the audit log is in use, and will be tended in an hour");
  }
}

async function forgetEnded({ sql }: Database): Promise<void> {
  await sql`delete from staff_sessions where expires_at < now()`;
  await sql`delete from staff_links where expires_at < now()`;
  await sql`delete from sign_in_attempts where ends_at < now()`;
}
