import { listMigrations } from "@/lib/backup/tables.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";

/** For a caller that may not migrate: the checks read this release's tables. */
export async function requireCurrentTables(sql: Reader): Promise<void> {
  const applied = await listMigrations(sql) ?? [];
  const known = (await readMigrations()).map(({ name }) => name);
  if (applied.some((name) => !known.includes(name))) {
    throw new Error("It is from a newer Usher than this one. Upgrade Usher.");
  }
  if (known.some((name) => !applied.includes(name))) {
    throw new Error("It is from an older Usher than this one. Start “usher serve”, which upgrades it.");
  }
}
