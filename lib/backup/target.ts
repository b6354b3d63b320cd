import { setTimeout as sleep } from "node:timers/promises";
import type { Tx } from "@/lib/platform/database.ts";
import type { Migration } from "@/lib/platform/migrate.ts";
import { listMigrations, listTables, quoted } from "./tables.ts";

/** What Usher writes by merely starting: keys, the owner's set-up link, the time of the last report. */
const FILLED_BY_STARTING = [
  "secrets",
  "staff_links",
  "report_refresh",
  "paces",
  "shared_addresses",
  "customer_state",
  "backups",
  "health_checks",
  "provider_webhooks",
];
const LOOKS_FOR_OTHERS = 10;
const LOOK_PAUSE_MS = 100;

/** A database counts as empty if it has no tables, or only Usher's with nothing of a user's in them. */
export async function requireEmpty(tx: Tx, known: Migration[]): Promise<void> {
  const applied = await listMigrations(tx);
  const isOurs = applied?.every((name) => known.some((migration) => migration.name === name));
  if (applied && !isOurs) throw notEmpty("a newer Usher, or another program, has used it");
  for (const { name } of await listTables(tx)) {
    if (!applied) throw notEmpty(`it has the table "${name}"`);
    if (FILLED_BY_STARTING.includes(name)) continue;
    const { count } = await tx.unsafe(`select from ${quoted(name)} limit 1`);
    if (count > 0) throw notEmpty(`the table "${name}" has rows`);
  }
}

function notEmpty(reason: string): Error {
  return new Error(
    `The database is not empty (${reason}), so nothing was restored. ` +
      "Set DATA_DIR to a new folder, or DATABASE_URL to a new database.",
  );
}

/** A running server would go on signing tickets with the keys that the restore replaces. */
export async function requireAlone(tx: Tx): Promise<void> {
  // The connections of a process that has just ended can linger for a moment.
  for (let look = 0; look < LOOKS_FOR_OTHERS; look++) {
    await tx`select pg_stat_clear_snapshot()`;
    const others = await tx`
      select from pg_stat_activity
      where datname = current_database() and application_name = 'usher' and pid <> pg_backend_pid()`;
    if (others.count === 0) return;
    await sleep(LOOK_PAUSE_MS);
  }
  throw new Error("Usher is running on this database, so nothing was restored. Stop it first.");
}

/** Drops what the migrations made, so that they can be applied again up to the backup's last. */
export async function undoMigrations(tx: Tx, known: Migration[]): Promise<void> {
  if (!await listMigrations(tx)) return;
  await tx`delete from pgboss.job`;
  // Whatever no migration names is somebody else's. Extensions stay: their owner may be another role.
  const words = new Set(["migrations", ...known.flatMap(({ text }) => text.match(/\w+/g) ?? [])]);
  const objects = await tx<{ drop: string }[]>`
    select format('drop %s if exists %s cascade', replace(o.type, 'composite ', ''), o.identity) as drop
    from (
      select tableoid, oid, relname, relnamespace from pg_class where relkind in ('r', 'p', 'v', 'm', 'S', 'c')
      union all select tableoid, oid, proname, pronamespace from pg_proc
      union all select tableoid, oid, typname, typnamespace from pg_type where typtype in ('d', 'e', 'r')
    ) c, pg_identify_object(c.tableoid, c.oid, 0) o
    where relnamespace = (select oid from pg_namespace where nspname = current_schema())
      and relname = any(${[...words]}::text[])
      and not exists (
        select from pg_depend
        where classid = c.tableoid and objid = c.oid and refobjid <> objid and deptype in ('e', 'i'))`;
  for (const { drop } of objects) await tx.unsafe(drop);
}
