import postgres from "postgres";
import type { Tx } from "./database.ts";

/**
 * Inserts rows that all have the same camelCase keys. Unlike a VALUES list, the statement is the same
 * for any number of rows, so it is prepared once. `table` and the keys come from code, never from input.
 */
export async function insertRows<Row extends object>(tx: Tx, table: string, rows: Row[]): Promise<void> {
  if (rows.length === 0) return;
  const keys = Object.keys(rows[0]) as (keyof Row & string)[];
  const names = keys.map(postgres.fromCamel);
  const records = rows.map((row) => {
    const record: Record<string, unknown> = {};
    for (let index = 0; index < keys.length; index++) record[names[index]] = row[keys[index]];
    return record;
  });
  const columns = `"${names.join('", "')}"`;
  await tx.unsafe(
    `insert into ${table} (${columns})
     select ${columns} from json_populate_recordset(null::${table}, $1::text::json)`,
    [JSON.stringify(records)],
    { prepare: true },
  ).execute();
}
