import { list, type Message, msg } from "@/lib/i18n/message.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { failing, type HealthCheck, ok } from "../check.ts";

/** A two-step code lasts 30 seconds. */
const TOLERANCE_MS = 15_000;

/** Asks no time server: only those that Usher talks to anyway. */
export const CLOCK: HealthCheck = {
  name: "clock",
  title: msg("Clock"),
  effort: "call",
  async run(platform) {
    const { config, db } = platform;
    const remedy = msg(
      "Holds, two-step codes and Stripe's webhooks depend on it. Turn on time synchronisation, " +
        "as with “timedatectl set-ntp true”, wherever the clock is wrong.",
    );
    const others: [Message, number | null][] = [
      [msg("the database's"), config.DATABASE_URL ? await offsetFrom(() => databaseTime(platform)) : null],
      [msg("Stripe's"), config.STRIPE_SECRET_KEY ? await offsetFrom(() => stripeTime(platform)) : null],
    ];
    for (const [other, offsetMs] of others) {
      if (Math.abs(offsetMs ?? 0) <= TOLERANCE_MS) continue;
      const values = { other, seconds: Math.round(Math.abs(offsetMs!) / 1000) };
      return failing(
        offsetMs! > 0
          ? msg("This machine's clock is {seconds} seconds ahead of {other}.", values)
          : msg("This machine's clock is {seconds} seconds behind {other}.", values),
        remedy,
      );
    }
    const [{ wentBack }] = await db.sql<{ wentBack: boolean }[]>`
      select greatest((select max(applied_at) from migrations),
        (select created_at from orders order by number desc limit 1)) > now() + interval '5 minutes' as went_back`;
    if (wentBack) {
      return failing(msg("The clock is earlier than things that Usher has already recorded."), remedy);
    }
    const agreeing = others.filter(([, offsetMs]) => offsetMs !== null).map(([other]) => other);
    return ok(
      agreeing.length > 0
        ? msg("It agrees with {others}.", { others: list(agreeing) })
        : msg("It has not gone back. There is no other clock to compare it with."),
    );
  },
};

/** The least that this clock can be off by, so that a slow answer does not count against it. */
async function offsetFrom(read: () => Promise<number>): Promise<number | null> {
  const askedMs = Date.now();
  const theirsMs = await read();
  if (Number.isNaN(theirsMs)) return null;
  return Math.min(Math.max(theirsMs, askedMs), Date.now()) - theirsMs;
}

async function databaseTime({ db }: Platform): Promise<number> {
  const [{ now }] = await db.sql<{ now: Date }[]>`select clock_timestamp() as now`;
  return now.getTime();
}

/** Any answer is dated, so no key is sent. That there is none is another check's business. */
async function stripeTime({ config }: Platform): Promise<number> {
  const answer = await fetch(config.STRIPE_API_URL ?? "https://api.stripe.com", {
    method: "HEAD",
    redirect: "manual",
    signal: AbortSignal.timeout(config.OUTSIDE_TIMEOUT_MS),
  }).catch(() => null);
  await answer?.body?.cancel();
  return Date.parse(answer?.headers.get("date") ?? "");
}
