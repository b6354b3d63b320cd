import { msg } from "@/lib/i18n/message.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { digest } from "./digest.ts";

/** At most `attempts` under `key` in `minutes`, counted from the first. */
export interface Limit {
  key: string;
  attempts: number;
  minutes: number;
}

/**
 * Counts an attempt before it is judged, so that a burst cannot outrun the count. One that a limit
 * refuses is not counted against the limits after it.
 */
export async function countAttempt(db: { sql: Reader }, limits: Limit[]): Promise<void> {
  for (const { key, attempts, minutes } of limits) {
    const [{ count, secondsLeft }] = await db.sql<{ count: number; secondsLeft: number }[]>`
      insert into sign_in_attempts as a (key, count, ends_at)
      values (${digest(key)}, 1, now() + make_interval(mins => ${minutes}))
      on conflict (key) do update set
        count = case when a.ends_at > now() then least(a.count, ${attempts}) + 1 else 1 end,
        ends_at = case when a.ends_at > now() then a.ends_at else excluded.ends_at end
      returning count, ceil(extract(epoch from ends_at - now())) as seconds_left`;
    if (count > attempts) throw tooMany(secondsLeft);
  }
}

/** Refuses once the limit has been reached, and counts nothing. */
export async function requireAttemptsLeft(db: { sql: Reader }, { key, attempts }: Limit): Promise<void> {
  const [reached] = await db.sql<{ secondsLeft: number }[]>`
    select ceil(extract(epoch from ends_at - now())) as seconds_left from sign_in_attempts
    where key = ${digest(key)} and count >= ${attempts} and ends_at > now()`;
  if (reached) throw tooMany(reached.secondsLeft);
}

/** Whether `key` has been seen in the last `minutes`, counted from the first time. */
export async function isRepeat(db: { sql: Reader }, key: string, minutes: number): Promise<boolean> {
  return await orRefusal(() => countAttempt(db, [{ key, attempts: 1, minutes }])) instanceof Refusal;
}

/** Takes back an attempt that turned out right, and leaves the wrong ones counted. */
export async function forgiveAttempt(db: Database, limits: Limit[]): Promise<void> {
  for (const { key } of limits) {
    await db.sql`update sign_in_attempts set count = count - 1 where key = ${digest(key)} and count > 0`;
  }
}

export async function forgetAttempts(sql: Reader, { key }: Limit): Promise<void> {
  await sql`delete from sign_in_attempts where key = ${digest(key)}`;
}

function tooMany(retryAfterSeconds: number): Refusal {
  const minutes = Math.ceil(retryAfterSeconds / 60);
  const message = msg(
    "Too many attempts. Try again in {minutes, plural, one {a minute} other {# minutes}}.",
    { minutes },
  );
  return new Refusal("limited", "too_many_attempts", message, { retryAfterSeconds });
}
