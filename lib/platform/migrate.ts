import type { Database, Tx } from "./database.ts";

export interface Migration {
  name: string;
  text: string;
}

const FOLDER = new URL("../../migrations/", import.meta.url);
const OLDEST_POSTGRES = 15;

export async function readMigrations(): Promise<Migration[]> {
  const names = (await Array.fromAsync(Deno.readDir(FOLDER), (entry) => entry.name))
    .filter((name) => name.endsWith(".sql")).sort();
  return await Promise.all(
    names.map(async (name) => ({ name, text: await Deno.readTextFile(new URL(name, FOLDER)) })),
  );
}

/** Applies what is missing, all or nothing. Of two processes starting together, one waits for the other. */
export function migrate(db: Database, migrations: Migration[]): Promise<void> {
  return db.transaction({ statementTimeoutMs: 0, idempotent: true }, (tx) => applyMigrations(tx, migrations));
}

export async function applyMigrations(tx: Tx, migrations: Migration[]): Promise<void> {
  await tx`set local lock_timeout = 0`;
  const [{ major }] = await tx<{ major: number }[]>`
      select current_setting('server_version_num')::int / 10000 as major,
        pg_advisory_xact_lock(hashtext('usher migrations'))`;
  if (major < OLDEST_POSTGRES) {
    throw new Error(`Usher needs PostgreSQL ${OLDEST_POSTGRES} or later, and this server is ${major}.`);
  }
  await tx`
      create table if not exists migrations (name text primary key, applied_at timestamptz not null default now())`;
  const applied = (await tx<{ name: string }[]>`select name from migrations`).map((row) => row.name);
  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown) {
    throw new Error(`The database is newer than this Usher: it has migration ${unknown}. Upgrade Usher.`);
  }
  for (const { name, text } of migrations.filter(({ name }) => !applied.includes(name))) {
    await tx.unsafe(text);
    await tx`insert into migrations (name) values (${name})`;
  }
}
