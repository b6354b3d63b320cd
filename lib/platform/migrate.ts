import type { Database, Tx } from "./database.ts";
import { reachExtensions, requireExtensions } from "./extensions.ts";

export interface Migration {
  name: string;
  text: string;
}

const FOLDER = new URL("../../migrations/", import.meta.url);
const OLDEST_POSTGRES = 15;
const BINDS_UNACCENT = "025_bind_unaccent.sql";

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

/** For reading tables that another process may be migrating, which would otherwise time out or deadlock with it. */
export function betweenMigrations<T>(db: Database, read: (tx: Tx) => Promise<T>): Promise<T> {
  return db.transaction({ statementTimeoutMs: 0, idempotent: true }, async (tx) => {
    await tx`set local lock_timeout = 0`;
    await tx`select pg_advisory_xact_lock_shared(hashtext('usher migrations'))`;
    return await read(tx);
  });
}

export async function applyMigrations(tx: Tx, migrations: Migration[]): Promise<void> {
  await tx`set local lock_timeout = 0`;
  const [{ major }] = await tx<{ major: number }[]>`
      select current_setting('server_version_num')::int / 10000 as major,
        pg_advisory_xact_lock(hashtext('usher migrations'))`;
  if (major < OLDEST_POSTGRES) {
    throw new Error(`Usher needs PostgreSQL ${OLDEST_POSTGRES} or later, and this server is ${major}.`);
  }
  await requireExtensions(tx);
  await tx`
      create table if not exists migrations (name text primary key, applied_at timestamptz not null default now())`;
  await tx`delete from migrations where name = ${BINDS_UNACCENT} and to_regprocedure('plain_name(text)') is null`;
  const applied = (await tx<{ name: string }[]>`select name from migrations`).map((row) => row.name);
  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown) {
    throw new Error(`The database is newer than this Usher: it has migration ${unknown}. Upgrade Usher.`);
  }
  const missing = migrations.filter(({ name }) => !applied.includes(name));
  if (missing.length > 0) await reachExtensions(tx);
  for (const { name, text } of missing) {
    await tx.unsafe(text);
    await tx`insert into migrations (name) values (${name})`;
  }
}
