import { holdNumbers } from "@/lib/documents/numbering.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { requireExtensions } from "@/lib/platform/extensions.ts";
import { applyMigrations, type Migration } from "@/lib/platform/migrate.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { rebuildReports } from "@/lib/reports/refresh.ts";
import { BadBackup, type Header, jsonOf, type Sequence, type Table } from "./format.ts";
import { loadJobs, type SavedJob } from "./jobs.ts";
import { readRecords, verifyBackup } from "./read_file.ts";
import { copyIn, listTables, prepareToCopy, quoted } from "./tables.ts";
import { requireAlone, requireEmpty, undoMigrations } from "./target.ts";

/** A file that is whole, and that this release can open. */
export interface Backup extends Header {
  path: string;
  /** All that this release has. */
  known: Migration[];
}

export async function openBackup(path: string, known: Migration[]): Promise<Backup> {
  const header = await verifyBackup(path);
  const unknown = header.migrations.find((name) => !known.some((migration) => migration.name === name));
  if (unknown) {
    throw new BadBackup(`The backup is newer than this Usher: it has migration ${unknown}. Upgrade Usher.`);
  }
  return { ...header, path, known };
}

/**
 * Builds the tables as they were when the backup was taken, fills them, and migrates on from there, all in
 * one transaction. The pool must have one connection, so that any other is somebody else's.
 */
export async function restore(
  { db, jobs }: Pick<Platform, "db" | "jobs">,
  backup: Backup,
  signal?: AbortSignal,
): Promise<void> {
  const { known } = backup;
  // pg-boss installs itself outside the transaction, so first see that the database may be written to at all.
  await db.transaction({}, async (tx) => {
    await requireEmpty(tx, known);
    await requireExtensions(tx);
  });
  await jobs.start(backup.queues.map((name) => ({ name })));
  // Has pg-boss read its queues now: inside the transaction it would wait for a second connection.
  for (const name of backup.queues) await jobs.boss.insert(name, []);

  await db.transaction({ statementTimeoutMs: 0 }, async (tx) => {
    // A server that starts meanwhile waits here, and then finds the restored keys.
    await tx`select pg_advisory_xact_lock(hashtext('usher migrations'))`;
    await requireAlone(tx);
    await requireEmpty(tx, known);
    await undoMigrations(tx, known);
    await applyMigrations(tx, known.filter(({ name }) => backup.migrations.includes(name)));
    await fillTables(tx, backup.path, (saved) => loadJobs(tx, jobs, saved), { signal });
    await applyMigrations(tx, known);
    // Keeps the demo out, also when the backup is of a database that had never been served.
    await tx`insert into secrets (name, value) values ('first start', now()::text) on conflict do nothing`;
    // What went out after the backup is not in it, so refunds of its payments are looked for before they are sent.
    await tx`
      insert into secrets (name, value) values ('restored at', now()::text)
      on conflict (name) do update set value = excluded.value`;
    await holdNumbers(tx);
    await rebuildReports(tx);
    signal?.throwIfAborted();
  });
}

type TakeJobs = (saved: SavedJob[]) => Promise<void>;

/** Loads the file into tables that its own migrations have made. `unlogged` is for tables that will not be kept. */
export async function fillTables(
  tx: Tx,
  path: string,
  takeJobs: TakeJobs,
  { signal, unlogged }: { signal?: AbortSignal; unlogged?: boolean },
): Promise<void> {
  await prepareToCopy(tx);
  await withRulesSuspended(tx, async () => {
    if (unlogged) await stopLogging(tx);
    await load(tx, takeJobs, path, signal);
  });
}

/** Keeps the rows out of the write-ahead log, and so off the replicas. */
async function stopLogging(tx: Tx): Promise<void> {
  const tables = await tx<{ name: string }[]>`
    select oid::regclass::text as name from pg_class
    where relnamespace = current_schema()::text::regnamespace and relkind = 'r'`;
  await tx.unsafe(tables.map(({ name }) => `alter table ${name} set unlogged`).join(";"));
}

/**
 * Rows must arrive unchanged by triggers, in any order. This takes the tables' owner, not a superuser, and
 * putting the foreign keys back checks every row.
 */
async function withRulesSuspended(tx: Tx, fill: () => Promise<void>): Promise<void> {
  const names = (await listTables(tx)).map(({ name }) => quoted(name));
  const keys = await tx<{ drop: string; add: string }[]>`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
    from pg_constraint where contype = 'f' and conparentid = 0 and conrelid = any(${names}::text[]::regclass[])`;
  await tx.unsafe([
    ...keys.map(({ drop }) => drop),
    ...names.map((name) => `alter table ${name} disable trigger user`),
    // The backup has its own copy of any row that a migration puts in.
    ...names.map((name) => `delete from ${name}`),
  ].join(";"));
  await fill();
  await tx.unsafe([
    `analyze ${names}`,
    ...keys.map(({ add }) => add),
    ...names.map((name) => `alter table ${name} enable trigger user`),
  ].join(";"));
}

async function load(tx: Tx, takeJobs: TakeJobs, path: string, signal?: AbortSignal): Promise<void> {
  let table: Table | undefined;
  for await (const record of readRecords(path)) {
    signal?.throwIfAborted();
    if (record.kind === "table") table = jsonOf<Table>(record);
    if (record.kind === "rows") await copyIn(tx, table!, record.bytes);
    if (record.kind === "jobs") await takeJobs(jsonOf<SavedJob[]>(record));
    if (record.kind !== "sequences") continue;
    for (const { name, lastValue } of jsonOf<Sequence[]>(record)) {
      await tx`select setval(${quoted(name)}::text::regclass, ${lastValue}::text::bigint)`;
    }
  }
}
