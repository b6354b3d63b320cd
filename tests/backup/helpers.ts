import { join } from "node:path";
import postgres from "postgres";
import { startServer } from "@/cli/server.ts";
import { openBackup, restore } from "@/lib/backup/restore.ts";
import { listTables, quoted } from "@/lib/backup/tables.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { type Migration, readMigrations } from "@/lib/platform/migrate.ts";
import { createPlatform } from "@/lib/platform/platform.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { House, TEST_SETTINGS, TESTER } from "../support/house.ts";
import { adminUrl, createDatabase } from "../support/postgres.ts";

export async function scratchFolder() {
  const folder = await Deno.makeTempDir({ prefix: "usher-scratch-" });
  return {
    folder,
    path: (...names: string[]) => join(folder, ...names),
    [Symbol.asyncDispose]: () => Deno.remove(folder, { recursive: true }),
  };
}

/** An empty database, reached as a role that owns it and has no other privilege. */
export async function ownedDatabase() {
  const database = await createDatabase();
  const admin = postgres(await adminUrl(), { max: 1 });
  const url = Object.assign(new URL(database.url), {
    username: database.name,
    password: crypto.randomUUID(),
  });
  await admin.unsafe(`create role ${url.username} login password '${url.password}'`);
  await admin.unsafe(`alter database ${database.name} owner to ${url.username}`);
  return {
    url: url.href,
    async [Symbol.asyncDispose]() {
      await database[Symbol.asyncDispose]();
      await admin.unsafe(`drop role ${url.username}`);
      await admin.end();
    },
  };
}

export function connect(url: string, settings: Record<string, string> = {}) {
  const config = parseConfig({ ...TEST_SETTINGS, DATABASE_URL: url, DATABASE_POOL_SIZE: "1", ...settings });
  const platform = createPlatform(config, url, false);
  return { ...platform, [Symbol.asyncDispose]: () => platform.jobs.stop().then(() => platform.db.close()) };
}

/** `known` stands for the migrations of the release that restores. */
export async function restoreInto(url: string, path: string, known?: Migration[]) {
  const backup = await openBackup(path, known ?? await readMigrations());
  await using platform = connect(url);
  await restore(platform, backup);
}

export async function houseOn(url: string, settings: Record<string, string> = {}) {
  const environment = { ...TEST_SETTINGS, DATABASE_URL: url, ...settings };
  const server = await startServer(environment);
  const token = await createToken(server.services.db, TESTER, { name: "after restoring", role: "owner" });
  return new House(server, token, environment);
}

/** Every row, unfinished job, constraint and trigger, in a form that can be compared. */
export async function contentsOf(url: string) {
  await using platform = connect(url);
  const { sql } = platform.db;
  const queries = {
    ...Object.fromEntries((await listTables(sql)).map(({ name }) => [name, `table ${quoted(name)}`])),
    report_refresh: "select",
    jobs: `select name, id, data, state = 'failed', created_on, retry_count, retry_limit, retry_delay, output
      from pgboss.job where state <> 'completed'`,
    sequences: "select sequencename, last_value from pg_sequences where schemaname = 'public'",
    constraints: "select conname, pg_get_constraintdef(oid) from pg_constraint where contype = 'f'",
    triggers: "select tgname, tgenabled from pg_trigger where not tgisinternal",
  };
  const contents: Record<string, string[]> = {};
  for (const [name, query] of Object.entries(queries)) {
    contents[name] = (await sql.unsafe(`select r::text from (${query}) r order by 1`).values()).flat();
  }
  return contents;
}

/** Less what a restore adds: its own date, and the hold on documents' numbers. */
export async function restoredContents(url: string) {
  const contents = await contentsOf(url);
  return {
    ...contents,
    secrets: contents.secrets.filter((row) => !/first start|restored at/.test(row)),
    document_series: contents.document_series.filter((row) => !/^\(f,\w+,0,1,f\)$/.test(row)),
  };
}
