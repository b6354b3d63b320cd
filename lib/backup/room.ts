import { rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { roomIn } from "./folder.ts";
import { type BackupServices, backupStatus, type Kept } from "./status.ts";
import { pastTheirTime, toFree } from "./thinning.ts";

/** What the next file may take, for each byte of the last. */
const GROWTH = 1.2;

export async function thin(services: BackupServices, folder: string): Promise<void> {
  const { kept } = await backupStatus(services);
  await remove(services, folder, pastTheirTime(kept, new Date()));
  // Not sooner: a file that is missing may be on a disk that comes back.
  await services.db.sql`
    delete from backups where id <> all(${kept.map(({ id }) => id)}::uuid[])
      and taken_at < now() - make_interval(days => case when bytes is null then 35 else 730 end)`;
}

/** Removes old backups early if that lets the next be written and checked, or at least written. */
export async function makeRoom(services: BackupServices, folder: string): Promise<void> {
  const { config } = services;
  const { kept } = await backupStatus(services);
  if (kept.length === 0) return;
  const databaseBytes = await databaseSize(services);
  const short = Math.min(kept[0].bytes * GROWTH, databaseBytes) -
    await roomIn(folder, config.BACKUP_KEEP_FREE_MB);
  const sharesDisk = !config.DATABASE_URL && (await stat(folder)).dev === (await stat(config.DATA_DIR)).dev;
  await remove(
    services,
    folder,
    toFree(kept, short + (sharesDisk ? databaseBytes : 0)) ?? toFree(kept, short) ?? [],
  );
}

/** A trial restore holds a second copy until it ends. An outside database's disk cannot be seen from here. */
export async function hasRoomToCheck(services: BackupServices): Promise<boolean> {
  const { DATABASE_URL, DATA_DIR, BACKUP_KEEP_FREE_MB } = services.config;
  return !!DATABASE_URL || await roomIn(DATA_DIR, BACKUP_KEEP_FREE_MB) >= await databaseSize(services);
}

export async function databaseSize({ db }: Pick<BackupServices, "db">): Promise<number> {
  const [{ bytes }] = await db.sql<{ bytes: number }[]>`select pg_database_size(current_database()) as bytes`;
  return bytes;
}

async function remove({ db }: BackupServices, folder: string, backups: Kept[]): Promise<void> {
  for (const { id, name } of backups) {
    await rm(join(folder, name), { force: true });
    await db.sql`delete from backups where id = ${id}`;
  }
}
