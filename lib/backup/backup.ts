import type { Database, Tx } from "@/lib/platform/database.ts";
import { type BackupRecord, type Header, jsonRecord, type Sequence } from "./format.ts";
import { listQueues, saveJobs } from "./jobs.ts";
import { copyOut, listMigrations, listTables, prepareToCopy, quoted } from "./tables.ts";
import { type WriteOptions, writeRecords } from "./write_file.ts";

/** Copies the database as it is at one moment. It migrates nothing, and no sale waits for it. */
export function backUp(db: Database, path: string, options: WriteOptions = {}): Promise<void> {
  return db.transaction({ snapshot: true, statementTimeoutMs: 0 }, async (tx) => {
    const migrations = await listMigrations(tx);
    if (!migrations) throw new Error("There is nothing to back up: Usher has never used this database.");
    await prepareToCopy(tx);
    await writeRecords(path, recordsOf(tx, migrations), options);
  });
}

async function* recordsOf(tx: Tx, migrations: string[]): AsyncGenerator<BackupRecord> {
  const header: Header = { takenAt: new Date().toISOString(), migrations, queues: await listQueues(tx) };
  yield jsonRecord("header", header);
  const tables = await listTables(tx);
  // A table that a migration rewrote after the snapshot would look empty. Only such changes wait for this lock.
  await tx.unsafe(`lock table ${quoted(...tables.map(({ name }) => name))} in access share mode`);
  for (const table of tables) yield* copyOut(tx, table);
  // Sequences ignore the snapshot, so they are at or past every number in the rows.
  const sequences = await tx<Sequence[]>`
    select sequencename::text as name, last_value::text from pg_sequences
    where schemaname = current_schema() and last_value is not null`;
  yield jsonRecord("sequences", sequences);
  if (header.queues.length > 0) yield* saveJobs(tx, header.queues);
}
