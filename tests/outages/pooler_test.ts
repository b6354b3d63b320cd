import assert from "node:assert/strict";
import postgres from "postgres";
import { openInstallation } from "@/cli/installation.ts";
import { backUp } from "@/lib/backup/backup.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import type { Database } from "@/lib/platform/database.ts";
import { connect, restoreInto, scratchFolder } from "../backup/helpers.ts";
import { eventually } from "../support/eventually.ts";
import { migratedDatabase, TEST_SETTINGS } from "../support/house.ts";
import { createDatabase } from "../support/postgres.ts";
import { runUsher } from "../support/process.ts";
import { FakePooler, type PoolerSettings } from "./pooler.ts";

const POOL_SIZE = 3;

async function start(url: string) {
  const config = parseConfig({ ...TEST_SETTINGS, DATABASE_URL: url, DATABASE_POOL_SIZE: String(POOL_SIZE) });
  const { services, close } = await openInstallation(config, false);
  return { ...services, [Symbol.asyncDispose]: close };
}

async function settingsOfEachConnection({ sql }: Database, count: number) {
  using held = new DisposableStack();
  const found: string[] = [];
  while (found.length < count) {
    const connection = held.adopt(await sql.reserve(), (each) => each.release());
    const [row] = await connection`
      select current_setting('statement_timeout'), current_setting('idle_in_transaction_session_timeout'),
        current_setting('synchronous_commit'), current_setting('jit'), current_setting('application_name')`
      .values();
    found.push(row.join(" "));
  }
  return found;
}

Deno.test("behind a pooler in session mode", async (t) => {
  await using database = await createDatabase();
  await using direct = postgres(database.url, { max: 1 });
  await direct`alter database ${direct(database.name)} set synchronous_commit = off`;
  await direct`alter database ${direct(database.name)} set jit = on`;
  await using pooler = await FakePooler.before(database, { mode: "session" });
  await using usher = await start(pooler.url);
  const expected = Array(POOL_SIZE).fill("15s 1min on off usher");

  await t.step("every connection has Usher's settings, and no query pays for them", async () => {
    assert.deepEqual(await settingsOfEachConnection(usher.db, POOL_SIZE), expected);
    pooler.heard = "";
    await usher.db.sql`select 'alone'`;
    assert.match(pooler.heard, /alone/);
    assert.doesNotMatch(pooler.heard, /jit/);
  });

  await t.step("so has every connection after the pooler restarts, and messages arrive again", async () => {
    let gaps = 0;
    let message = "";
    usher.bus.onGap(() => gaps++);
    usher.bus.on("greeting", (text) => message = text);
    pooler.restart();
    await eventually(() => gaps >= 2 && usher.bus.connected);
    assert.deepEqual(await settingsOfEachConnection(usher.db, POOL_SIZE), expected);
    await direct`notify usher, 'another greeting hello'`;
    await eventually(() => message === "hello");
  });

  await t.step("a backup is taken and restored", async () => {
    await using scratch = await scratchFolder();
    await using copy = await createDatabase();
    await using second = await FakePooler.before(copy, { mode: "session" });
    await backUp(usher.db, scratch.path("backup"));
    await restoreInto(second.url, scratch.path("backup"));
    await using restored = await start(second.url);
    assert.deepEqual(restored.codes.jwks, usher.codes.jwks);
  });
});

Deno.test("a setting in the database's address wins over Usher's own", async () => {
  await using database = await createDatabase();
  await using pooler = await FakePooler.before(database, { mode: "session" });
  const url = new URL(pooler.url);
  url.searchParams.set("statement_timeout", "20s");
  await using platform = connect(url.href);
  assert.deepEqual(await settingsOfEachConnection(platform.db, 1), ["20s 1min on off usher"]);
  url.searchParams.set("statement_timeout", "it's long");
  await using mistaken = connect(url.href);
  await assert.rejects(
    mistaken.db.sql`select`,
    /invalid value for parameter "statement_timeout": "it's long"/,
  );
});

Deno.test("when the pooler is full, queries use the connections that it has given, and a start says so", async () => {
  await using database = await migratedDatabase();
  await using pooler = await FakePooler.before(database, { mode: "session" });
  await using usher = await start(pooler.url);
  // The pool's first connection, the listening one and the watchdog's.
  await eventually(() => pooler.heard.includes("select\0"));
  pooler.size = 0;
  const answers = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => usher.db.sql`select ${n}::int as n`));
  assert.deepEqual(answers.map(([{ n }]) => n), [1, 2, 3, 4, 5, 6]);
  await assert.rejects(start(pooler.url), /default_pool_size/);
});

const SHARING: PoolerSettings[] = [
  { mode: "transaction" },
  { mode: "transaction", roundRobin: true },
  { mode: "statement" },
];
for (const settings of SHARING) {
  Deno.test(`a pooler with ${JSON.stringify(settings)} is named as the fault before anything is changed`, async () => {
    await using database = await createDatabase();
    await using pooler = await FakePooler.before(database, settings);
    const fault = new RegExp(`pooler in ${settings.mode} mode.*pool_mode = session`);
    await assert.rejects(start(pooler.url), fault);
    await assert.rejects(start(pooler.url), fault);
    // A setting would stay on the connection, for the pooler's other clients.
    assert.doesNotMatch(pooler.heard, /create|set/i);
  });
}

Deno.test("a command that does not migrate names the pooler's mode too", async () => {
  await using database = await migratedDatabase();
  await using pooler = await FakePooler.before(database, { mode: "transaction" });
  await using scratch = await scratchFolder();
  const { code, stderr } = await runUsher(["backup", scratch.path("backup")], { DATABASE_URL: pooler.url });
  assert.equal(code, 1);
  assert.match(stderr, /pooler in transaction mode/);
});
