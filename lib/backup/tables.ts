import { Buffer } from "node:buffer";
import { pipeline } from "node:stream/promises";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { type BackupRecord, jsonRecord, NEWLINE, type Table } from "./format.ts";

const BATCH_BYTES = 2 ** 20;

/** A restore makes these anew. */
const DERIVED = ["migrations", "report_figures", "add_on_figures", "counted_events"];

/** Every table that a backup holds. A partitioned table stands for its partitions. */
export async function listTables(sql: Reader): Promise<Table[]> {
  return await sql<Table[]>`
    select relname::text as name, array(
      select attname::text from pg_attribute
      where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
    from pg_class c
    where relnamespace = (select oid from pg_namespace where nspname = current_schema())
      and relkind in ('r', 'p') and not relispartition and relname <> all(${DERIVED}::text[])
      and not exists (select from pg_depend where classid = c.tableoid and objid = c.oid and deptype = 'e')
    order by relname`;
}

/** Null if Usher has never used this database. */
export async function listMigrations(sql: Reader): Promise<string[] | null> {
  const columns = await sql`
    select from pg_attribute where attrelid = to_regclass('migrations') and attname in ('name', 'applied_at')`;
  if (columns.count < 2) return null;
  return (await sql<{ name: string }[]>`select name from migrations order by name`).map((row) => row.name);
}

/** Makes COPY text the same whatever the server's own settings, and lets a slow disk take its time. */
export async function prepareToCopy(tx: Tx): Promise<void> {
  await tx`
    select set_config(name, value, true) from (values
      ('datestyle', 'iso'), ('intervalstyle', 'postgres'), ('timezone', 'UTC'), ('extra_float_digits', '3'),
      ('idle_in_transaction_session_timeout', '0')) as settings (name, value)`;
}

export async function* copyOut(tx: Tx, table: Table): AsyncGenerator<BackupRecord> {
  yield jsonRecord("table", table);
  const query = `copy (select ${quoted(...table.columns)} from ${quoted(table.name)}) to stdout`;
  let batch: Buffer[] = [];
  let size = 0;
  for await (const chunk of await tx.unsafe(query).readable() as AsyncIterable<Buffer>) {
    batch.push(chunk);
    size += chunk.length;
    if (size < BATCH_BYTES || chunk.at(-1) !== NEWLINE) continue;
    yield { kind: "rows", bytes: Buffer.concat(batch) };
    [batch, size] = [[], 0];
  }
  if (size > 0) yield { kind: "rows", bytes: Buffer.concat(batch) };
}

export async function copyIn(tx: Tx, { name, columns }: Table, rows: Uint8Array): Promise<void> {
  await pipeline(
    [rows],
    await tx.unsafe(`copy ${quoted(name)} (${quoted(...columns)}) from stdin`).writable(),
  );
}

/** Names as SQL identifiers, exactly as the catalogue spells them. */
export function quoted(...names: string[]): string {
  return names.map((name) => `"${name.replaceAll('"', '""')}"`).join(", ");
}
