import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import postgres from "postgres";
import { backUp } from "@/lib/backup/backup.ts";
import { EXTENSIONS, requireExtensions } from "@/lib/platform/extensions.ts";
import { migrate, readMigrations } from "@/lib/platform/migrate.ts";
import { connect, ownedDatabase, restoreInto, scratchFolder } from "../backup/helpers.ts";
import { adminUrl } from "../support/postgres.ts";

const migrations = await readMigrations();
const RELEASED_BACKUP = fileURLToPath(new URL("../fixtures/backups/0.1.0.usher", import.meta.url));
const ELSEWHERE = `create schema "Add ons"; create extension unaccent schema "Add ons";`;
const USABLE = `grant usage on schema "Add ons" to public;`;

/** A database as a host gives it: Usher's role is no superuser. `setUp` is run by one. */
async function hosted(setUp = "select") {
  const stack = new AsyncDisposableStack();
  const { url } = stack.use(await ownedDatabase());
  const { pathname, username: name } = new URL(url);
  const admin = stack.use(postgres(Object.assign(new URL(await adminUrl()), { pathname }).href, {
    max: 1,
    onnotice() {},
  }));
  await admin.unsafe(setUp);
  return {
    url,
    name,
    admin,
    async start(known = migrations) {
      await using platform = connect(url);
      await migrate(platform.db, known);
    },
    async assertFindsNames() {
      await using platform = connect(url);
      const [row] = await platform.db.sql`select plain_name('Zoë'), name_spellings('Müller')`.values();
      assert.deepEqual(row, ["zoe", "muller  mueller"]);
    },
    /** Runs the SQL at the end of the message with which `attempt` fails. */
    async followAdvice(attempt: Promise<void>, expected: RegExp) {
      const advice = await attempt.then(() => "It worked.", (error: Error) => error.message);
      assert.match(advice, expected);
      await admin.unsafe(advice.slice(advice.indexOf("\n")));
    },
    [Symbol.asyncDispose]: () => stack.disposeAsync(),
  };
}

Deno.test("the extensions that are checked are all that Usher creates, and the manual names them", async () => {
  await using host = await hosted("drop extension plpgsql");
  await host.start();
  const created = await host.admin`select extname from pg_extension order by extname`.values();
  assert.deepEqual(created.flat(), EXTENSIONS);
  const manual = await Deno.readTextFile(new URL("../../docs/deployment.md", import.meta.url));
  for (const name of EXTENSIONS) assert.ok(manual.includes(`\`${name}\``), name);
});

Deno.test("unaccent may be in another schema, and stays there", async () => {
  await using host = await hosted(ELSEWHERE + USABLE);
  await host.start();
  await host.assertFindsNames();
  assert.equal((await host.admin`select "Add ons".unaccent('é')`)[0].unaccent, "e");
  assert.equal((await host.admin`select from pg_tables where schemaname = 'Add ons'`).count, 0);
});

Deno.test("unaccent may be moved while Usher runs, or dropped between starts", async () => {
  await using host = await hosted();
  await host.start();
  await host.admin.unsafe("create schema closed; alter extension unaccent set schema closed");
  await host.assertFindsNames();
  await host.start();
  await assert.rejects(host.admin`drop extension unaccent`, /other objects depend on it/);
  await host.admin`drop extension unaccent cascade`;
  await host.start();
  await host.assertFindsNames();
});

Deno.test("a database of 0.1.0 is upgraded although unaccent has been moved", async () => {
  await using host = await hosted();
  await host.start(migrations.filter(({ name }) => name < "013"));
  await host.admin.unsafe(
    `create schema "Add ons"; alter extension unaccent set schema "Add ons"; ${USABLE}`,
  );
  await host.start();
  await host.assertFindsNames();
});

Deno.test("old and new backups are restored where unaccent is in another schema", async () => {
  await using scratch = await scratchFolder();
  await using first = await hosted(ELSEWHERE + USABLE);
  await restoreInto(first.url, RELEASED_BACKUP);
  await first.admin`update orders set name = 'René'`;
  await using platform = connect(first.url);
  await backUp(platform.db, scratch.path("backup"));
  await using second = await hosted("create schema other; create extension unaccent schema other");
  await second.followAdvice(restoreInto(second.url, scratch.path("backup")), /grant usage on schema other/);
  await restoreInto(second.url, scratch.path("backup"));
  assert.deepEqual((await second.admin`select distinct name_spellings from orders`.values()).flat(), [
    "rene",
  ]);
});

Deno.test("a role that may not use unaccent's schema is told what to have granted", async () => {
  await using host = await hosted(ELSEWHERE);
  await host.followAdvice(host.start(), /unaccent.*\n.*grant usage on schema "Add ons" to usher_test/);
  await host.start();
  await host.assertFindsNames();
});

Deno.test("a role that may not create unaccent is told what to have run, at a start and at a restore", async () => {
  await using host = await hosted();
  await host.admin.unsafe(`revoke create on database ${host.name} from ${host.name}`);
  await assert.rejects(host.start(), /create extension unaccent;/);
  await host.followAdvice(restoreInto(host.url, RELEASED_BACKUP), /create extension unaccent;/);
  await restoreInto(host.url, RELEASED_BACKUP);
  await host.assertFindsNames();
});

Deno.test("an extension that the server lacks is named, with the package to install", async () => {
  await using host = await hosted();
  await using platform = connect(host.url);
  await assert.rejects(
    platform.db.transaction({}, (tx) => requireExtensions(tx, ["absent"])),
    /extension absent, which this server does not have.*contrib/,
  );
});
