import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import postgres from "postgres";

export interface TestDatabase extends AsyncDisposable {
  url: string;
  name: string;
}

// Started on import, because a test that started the keeper would be blamed for leaking it.
const serverUrl = Deno.env.get("TEST_DATABASE_URL") || await startKeeper();

async function startKeeper(): Promise<string> {
  const keeper = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", fileURLToPath(new URL("./postgres_keeper.ts", import.meta.url))],
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
    detached: true,
  }).spawn();
  const reader = keeper.stdout.getReader();
  const line = new TextDecoder().decode((await reader.read()).value);
  await reader.cancel();
  keeper.unref();
  if (!line.startsWith("postgres://")) throw new Error(line || "The test database's keeper did not start.");
  addEventListener("unload", () => void keeper.stdin.close());
  return line;
}

/** The address of a database on the test server, for an account that may create others. */
export function adminUrl(): Promise<string> {
  return Promise.resolve(serverUrl);
}

async function asAdmin(work: (sql: postgres.Sql) => Promise<unknown>): Promise<void> {
  const sql = postgres(serverUrl, { max: 1, onnotice() {} });
  try {
    await work(sql);
  } finally {
    await sql.end();
  }
}

/** An empty database, or a copy of `template`. Disposing of it drops it. */
export async function createDatabase(template = "template0"): Promise<TestDatabase> {
  const name = `usher_test_${crypto.randomUUID().replaceAll("-", "")}`;
  await asAdmin((sql) => sql`create database ${sql(name)} template ${sql(template)}`);
  const url = new URL(serverUrl);
  url.pathname = name;
  return {
    url: url.href,
    name,
    [Symbol.asyncDispose]: () => asAdmin((sql) => sql`drop database if exists ${sql(name)} with (force)`),
  };
}

/** The name of the template for `key`. `prepare` fills it, once for all test processes. */
export async function ensureTemplate(key: string, prepare: (url: string) => Promise<void>): Promise<string> {
  const name = `usher_template_${createHash("sha256").update(key).digest("hex").slice(0, 24)}`;
  await asAdmin(async (sql) => {
    await sql`select pg_advisory_lock(hashtext(${name}))`;
    if ((await sql`select from pg_database where datname = ${name}`).length > 0) return;
    // It takes its name only when complete, so a failed or killed run leaves no half-made template.
    await using draft = await createDatabase();
    await prepare(draft.url);
    await sql`alter database ${sql(draft.name)} rename to ${sql(name)}`;
  });
  return name;
}
