import assert from "node:assert/strict";
import { tendBackups } from "@/lib/backup/background.ts";
import { backUpAndMigrate } from "@/lib/backup/before_upgrade.ts";
import { openBackup } from "@/lib/backup/restore.ts";
import { backupStatus } from "@/lib/backup/status.ts";
import { listMigrations } from "@/lib/backup/tables.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { type Dump, loadDump } from "../fixtures/upgrade/dump.ts";
import { readPacked } from "../fixtures/upgrade/files.ts";
import { createDatabase } from "../support/postgres.ts";
import { connect, ownedDatabase, restoreInto, scratchFolder } from "./helpers.ts";

Deno.test("a database that release 0.1.0 left", async (t) => {
  await using scratch = await scratchFolder();
  await using database = await createDatabase();
  await loadDump(database.url, readPacked<Dump>("0.1.0", "database"), "");
  const settings = { BACKUP_DIR: scratch.path("backups") };
  await using platform = connect(database.url, settings);
  const { sql } = platform.db;
  const [known, released] = [await readMigrations(), await listMigrations(sql)];
  const [{ orders }] = await sql`select count(*) as orders from orders`;
  const files = () => [...Deno.readDirSync(settings.BACKUP_DIR)].map(({ name }) => name);
  const upgrade = async (more = {}, migrations = known) => {
    await using process = connect(database.url, { ...settings, ...more });
    await backUpAndMigrate(process, migrations);
  };

  await t.step("is not upgraded if it cannot be backed up, and the message says what to do", async () => {
    await assert.rejects(
      upgrade({ BACKUP_KEEP_FREE_MB: "1000000000" }),
      /not upgraded.*too little room.*BACKUP_BEFORE_UPGRADE=false/,
    );
    await Deno.writeTextFile(scratch.path("file"), "");
    await assert.rejects(upgrade({ BACKUP_DIR: scratch.path("file") }), /not upgraded.*cannot write to/);
    assert.deepEqual([await listMigrations(sql), files()], [released, []]);
  });

  const failing = known.map(({ name }) => ({ name, text: "select 1 / 0" }));

  await t.step("is migrated with no backup if that is asked for", async () => {
    await assert.rejects(upgrade({ BACKUP_BEFORE_UPGRADE: "false" }, failing), /division by zero/);
    assert.deepEqual(files(), []);
  });

  await t.step("is not stopped by the usual reserve of the disk, if the migration has room", async () => {
    await using process = connect(database.url, settings);
    process.config.BACKUP_KEEP_FREE_MB = 1e9;
    await assert.rejects(backUpAndMigrate(process, failing), /division by zero/);
    assert.equal(files().length, 1);
  });

  await t.step("is backed up as it was, once, though a start fails and then two start together", async () => {
    await assert.rejects(upgrade({}, failing), /division by zero/);
    await Promise.all([upgrade(), upgrade()]);
    assert.equal(files().length, 1);
    assert.deepEqual((await openBackup(scratch.path("backups", files()[0]), known)).migrations, released);
  });

  await t.step("has that backup checked afterwards, and it restores", async () => {
    await tendBackups(platform);
    const { lastGood } = await backupStatus(platform);
    assert.deepEqual([lastGood?.reason, lastGood?.orders], ["upgrade", orders]);
    await using target = await ownedDatabase();
    await restoreInto(target.url, scratch.path("backups", lastGood!.name));
  });
});
