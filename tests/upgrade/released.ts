// Release 0.1.0's data, as if that release had stopped a moment ago.
import { startServer } from "@/cli/server.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { connect, restoreInto } from "../backup/helpers.ts";
import { type Dump, loadDump } from "../fixtures/upgrade/dump.ts";
import { fixturePath, readPacked } from "../fixtures/upgrade/files.ts";
import type { Recording } from "../fixtures/upgrade/recording.ts";
import { receiver } from "../support/outbox.ts";
import { Steps } from "../money_and_time/steps.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { House, TEST_SETTINGS } from "../support/house.ts";
import { createDatabase } from "../support/postgres.ts";

const VERSION = "0.1.0";

export const RECORD = readPacked<Recording>(VERSION, "record");
export const DUMP = readPacked<Dump>(VERSION, "database");
export const BACKUP = fixturePath(VERSION, "usher");

export const SOURCES = ["database", "backup"] as const;

export type Upgraded = Awaited<ReturnType<typeof openUpgraded>>;

/** The order as the release last gave it to its buyer. */
export function released(name: string) {
  return RECORD.answers[`GET /orders/${RECORD.orders[name].id}`];
}

/** SQL that moves on whatever is live by `shiftMs`, and makes the jobs wait for `runJobs`. */
export function catchUp(shiftMs: number, hookUrl: string) {
  const shift = `interval '${shiftMs} milliseconds'`;
  const moved = (table: string, ...columns: string[]) =>
    `update ${table} set ${columns.map((column) => `${column} = ${column} + ${shift}`)};`;
  return [
    moved("holds", "expires_at"),
    moved("places", "held_until"),
    moved("orders", "pay_by"),
    moved("payments", "created_at", "check_at"),
    moved("ticket_links", "expires_at"),
    moved("idempotency_keys", "created_at"),
    moved("provider_events", "received_at"),
    moved("webhook_deliveries", "created_at"),
    moved("pgboss.job", "keep_until"),
    `update pgboss.job set start_after = now() + interval '1 day',
       started_on = started_on + ${shift} + interval '1 day', heartbeat_on = heartbeat_on + ${shift} + interval '1 day'
     where state < 'completed';`,
    `update webhook_endpoints set url = '${hookUrl}'`,
  ].join("\n");
}

/** The restore goes on to migrate in its own transaction, so `sql` gets its turn as a migration. */
async function restoreWith(url: string, sql: string) {
  const step = { name: "the tests' own", text: sql };
  await restoreInto(url, BACKUP, (await readMigrations()).toSpliced(DUMP.migrations.length, 0, step));
  await using platform = connect(url);
  await platform.db.sql`delete from migrations where name = ${step.name}`;
}

/** The released data and the outside services that it knows. `damage` is SQL on the released tables. */
export async function openReleased(source: typeof SOURCES[number], damage = "") {
  await using stack = new AsyncDisposableStack();
  const [stripe, smtp, hooks] = [
    stack.use(new FakeStripe()),
    stack.use(await fakeSmtp()),
    stack.use(receiver()),
  ];
  const database = stack.use(await createDatabase());
  stripe.reopen(RECORD.stripe);
  const shiftMs = Date.now() - Date.parse(RECORD.madeAt);
  const sql = `${catchUp(shiftMs, hooks.url("/hooks"))}; ${damage}`;
  await (source === "backup" ? restoreWith(database.url, sql) : loadDump(database.url, DUMP, sql));
  const environment = {
    ...TEST_SETTINGS,
    ...stripe.settings,
    ...smtp.settings,
    WEBHOOKS_ALLOW_PRIVATE: "true",
    DATABASE_URL: database.url,
  };
  const opened = stack.move();
  return { stripe, smtp, hooks, shiftMs, environment, [Symbol.asyncDispose]: () => opened.disposeAsync() };
}

/** Starts this release on that data. */
export async function openUpgraded(data: Awaited<ReturnType<typeof openReleased>>) {
  const house = new House(await startServer(data.environment), RECORD.token, data.environment);
  const steps = new Steps(house, data.stripe);

  /** The job that was running is long past its heartbeat, as after a real stop. */
  async function runJobs() {
    await house.sql`
      update pgboss.job set start_after = now(), heartbeat_on = heartbeat_on - interval '2 days',
        started_on = started_on - interval '2 days'
      where state < 'completed' and start_after > now() + interval '12 hours'`;
    data.stripe.outbox.push(...RECORD.unheard);
    await steps.settle();
  }

  return { ...data, house, steps, runJobs, [Symbol.asyncDispose]: () => house[Symbol.asyncDispose]() };
}
