import { hash } from "node:crypto";
import { english } from "@/lib/i18n/english.ts";
import type { Config } from "@/lib/platform/config.ts";
import { Database } from "@/lib/platform/database.ts";
import { migrate, type Migration } from "@/lib/platform/migrate.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { backupFolder } from "./folder.ts";
import { problemOfWriting, wordProblem } from "./problems.ts";
import { verifyBackup } from "./read_file.ts";
import { databaseSize } from "./room.ts";
import { listMigrations } from "./tables.ts";
import { pathOf, type Place, writeWithinRoom } from "./write_within_room.ts";

/** The rewritten tables, their log, and as much again to spare. */
const COPIES_TO_MIGRATE = 4;

/** Migrates, but first backs up a database that an older release has used. The trial restore comes later. */
export async function backUpAndMigrate(platform: Platform, migrations: Migration[]): Promise<void> {
  const { config, db, log, metrics } = platform;
  if (!await isOlder(db, migrations)) return await migrate(db, migrations);
  const folder = backupFolder(config);
  if (!folder || !config.BACKUP_BEFORE_UPGRADE) {
    log.warn(
      `upgrading the database with no backup: ${
        folder ? "BACKUP_BEFORE_UPGRADE is false" : "BACKUP_DIR is not set"
      }`,
    );
    return await migrate(db, migrations);
  }
  // The lock must outlast a transaction, so it takes a connection of its own, and ends with that.
  const own = new Database(db.url, 1, log, metrics);
  try {
    await own.transaction({ statementTimeoutMs: 0 }, async (tx) => {
      await tx`set local lock_timeout = 0`;
      await tx`select pg_advisory_lock(hashtext('usher upgrade'))`;
    });
    if (!await isOlder(own, migrations)) return await migrate(own, migrations);
    const place = { folder, name: await nameFor(own), keepFreeMb: await keepFreeMb(config, own) };
    log.info("backing up before the upgrade", { file: pathOf(place) });
    const { bytes, takenAt } = await writeOrRefuse(own, place);
    await migrate(own, migrations);
    await own.sql`
      insert into backups (reason, name, taken_at, bytes) values ('upgrade', ${place.name}, ${takenAt}, ${bytes})
      on conflict (name) do nothing`;
  } finally {
    await own.close();
  }
}

/** A new database has nothing to lose, and a newer one will be refused. */
async function isOlder(db: Database, migrations: Migration[]): Promise<boolean> {
  const applied = await listMigrations(db.sql) ?? [];
  return applied.length > 0 && applied.length < migrations.length &&
    applied.every((name) => migrations.some((migration) => migration.name === name));
}

/** A nearly full disk that served the older release must not stop this one, so long as the migration has room. */
async function keepFreeMb({ BACKUP_KEEP_FREE_MB, given }: Config, db: Database): Promise<number> {
  if (given.includes("BACKUP_KEEP_FREE_MB")) return BACKUP_KEEP_FREE_MB;
  return Math.min(BACKUP_KEEP_FREE_MB, Math.ceil(COPIES_TO_MIGRATE * await databaseSize({ db }) / 1e6));
}

/** The same at each try of one upgrade, so that a service that restarts for ever does not fill the disk. */
async function nameFor({ sql }: Database): Promise<string> {
  const [{ state }] = await sql<{ state: string }[]>`
    select string_agg(name || extract(epoch from applied_at), '' order by name) || current_database() as state
    from migrations`;
  return `usher-before-upgrade-${hash("sha256", state).slice(0, 8)}.usher`;
}

async function writeOrRefuse(db: Database, place: Place): Promise<{ bytes: number; takenAt: Date }> {
  try {
    const bytes = await writeWithinRoom(db, place);
    return { bytes, takenAt: new Date((await verifyBackup(pathOf(place))).takenAt) };
  } catch (cause) {
    throw new Error(
      "The database was not upgraded, since it could not be backed up first. The older Usher still works with it. " +
        `${english(wordProblem(problemOfWriting(cause, place.folder)))} ` +
        "If you have a backup of your own, start once with BACKUP_BEFORE_UPGRADE=false.",
      { cause },
    );
  }
}
