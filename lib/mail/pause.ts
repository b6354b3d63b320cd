import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** The mail server's quota is used up. All mail waits, in every process, and now and then one tries. */
export interface MailPause {
  since: Date;
  reply: string;
  tryAt: Date;
}

const CACHE_KEY = "mail_pause";
const LONGEST_INTERVAL_MS = 3_600_000;

/** Takes a connection on a miss, so call it before a transaction, not inside one. */
export async function getMailPause({ cache, config, db }: Platform): Promise<MailPause | null> {
  if (!config.SMTP_URL) return null;
  const load = (): Promise<MailPause[]> => db.sql<MailPause[]>`select since, reply, try_at from mail_pause`;
  return (await cache.get(CACHE_KEY, { ttlMs: 60_000 }, load))[0] ?? null;
}

/** A pause that has begun keeps its times. */
export async function pauseMail(platform: Platform, reply: string): Promise<void> {
  const intervalMs = platform.config.BREAKER_PAUSE_MS;
  const began = await change(platform, (tx) =>
    tx`
      insert into mail_pause (reply, try_at, interval_ms)
      values (${reply}, now() + ${intervalMs}::int * interval '1 ms', ${intervalMs}) on conflict do nothing`);
  if (began) platform.log.warn("the mail server's quota is used up, so all mail waits", { reply });
}

/** True for the one mail whose turn it is to try. The next try is then twice as far off. */
export function claimTrial(platform: Platform): Promise<boolean> {
  return change(platform, (tx) =>
    tx`
      update mail_pause set interval_ms = least(2 * interval_ms, ${LONGEST_INTERVAL_MS}),
        try_at = now() + least(2 * interval_ms, ${LONGEST_INTERVAL_MS}) * interval '1 ms'
      where try_at <= now()`);
}

/** Lets one mail try at once, in place of the next try that was due. */
export async function tryMailNow(platform: Platform): Promise<void> {
  await change(platform, (tx) =>
    tx`
      update mail_pause set try_at = now(),
        interval_ms = greatest(interval_ms / 2, ${platform.config.BREAKER_PAUSE_MS})
      where try_at > now()`);
}

export async function resumeMail(platform: Platform): Promise<void> {
  if (await change(platform, (tx) => tx`delete from mail_pause`)) platform.log.info("mail goes out again");
}

function change({ cache, db }: Platform, write: (tx: Tx) => Promise<{ count: number }>): Promise<boolean> {
  return db.transaction({}, async (tx) => {
    const { count } = await write(tx);
    await cache.drop(tx, CACHE_KEY);
    return count > 0;
  });
}
