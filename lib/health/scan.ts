import { Database } from "@/lib/platform/database.ts";
import { isConnectionError } from "@/lib/platform/database_errors.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { brokenCheck } from "./check.ts";
import { AUDIT } from "./checks/records.ts";
import { claimCheck, makeDue, readVerdicts, saveVerdict } from "./verdicts.ts";

/** More orders than this in five minutes make an on-sale, in whichever process. */
const BUSY_ORDERS = 50;
const WATCH_MS = 1_000;

/** The audit reads every order. So it has a connection of its own, waits for a lull, and gives way to a sale. */
export async function scanWhenQuiet(platform: Platform): Promise<void> {
  const { db, log, metrics, timers } = platform;
  await bringForward(platform);
  if ((await readVerdicts(db.sql)).get(AUDIT.name)?.isDue === false) return;
  if (await isSelling(platform) || !await claimCheck(db, AUDIT)) return;

  const apart = new Database(db.url, 1, log, metrics);
  const watch = setInterval(async () => {
    if (timers.stopping.aborted || await isSelling(platform).catch(() => true)) {
      await apart.sql.end({ timeout: 0 });
    }
  }, WATCH_MS);
  try {
    await saveVerdict(platform, AUDIT, await AUDIT.run({ ...platform, db: apart }));
  } catch (error) {
    if (isConnectionError(error)) await makeDue(db, [AUDIT]);
    else await saveVerdict(platform, AUDIT, brokenCheck(error));
  } finally {
    clearInterval(watch);
    await apart.close();
  }
}

/** A house that sells is audited daily. One that has sold nothing since waits its week. */
async function bringForward({ db }: Platform): Promise<void> {
  await db.sql`
    update health_checks set due_at = now()
    where name = ${AUDIT.name} and checked_at < now() - interval '1 day' and due_at > now() + interval '1 hour'
      and checked_at < (select created_at from orders order by number desc limit 1)`;
}

async function isSelling({ db, jobs }: Platform): Promise<boolean> {
  if (jobs.isRushed()) return true;
  const { count } = await db.sql`
    select where (select created_at from orders order by number desc offset ${BUSY_ORDERS} limit 1)
        > now() - interval '5 minutes'
      or exists (
        select from events
        where status = 'on_sale' and sales_open_at between now() - interval '15 minutes' and now() + interval '15 minutes')`;
  return count > 0;
}
