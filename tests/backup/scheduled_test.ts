import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { tendBackups } from "@/lib/backup/background.ts";
import { readRecords } from "@/lib/backup/read_file.ts";
import { backupStatus } from "@/lib/backup/status.ts";
import { writeRecords } from "@/lib/backup/write_file.ts";
import { english } from "@/lib/i18n/english.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { connect, scratchFolder } from "./helpers.ts";

Deno.test("backups that make themselves", async (t) => {
  await using scratch = await scratchFolder();
  const folder = scratch.path("backups");
  await using house = await openHouse();
  const { services, sql } = house;
  // Set after the start, so that the house's own timer takes no turn.
  services.config.BACKUP_DIR = folder;
  const event = await house.addEvent();
  await house.buy(event, [1, 2]);
  const files = () => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  const status = () => backupStatus(services);
  const failure = async () => english((await status()).lastFailure!.reason);
  const pass = (span: string) => sql`update backups set taken_at = taken_at - ${span}::text::interval`;
  const tendWith = (settings: object) =>
    tendBackups({ ...services, config: { ...services.config, ...settings } });

  await t.step("wait while a sale opens or buyers rush", async () => {
    await sql`update events set sales_open_at = now()`;
    await tendBackups(services);
    await sql`update events set sales_open_at = null`;
    await sql`
      insert into holds (id, event_id, place_ids, quoted_total, expires_at)
      select gen_random_uuid(), ${event.id}, '{}', 0, now() from generate_series(1, 60)`;
    await tendBackups(services);
    const { kept, isUnderWay, lastFailure } = await status();
    assert.deepEqual([kept, isUnderWay, lastFailure], [[], true, null]);
    await sql`delete from holds where place_ids = '{}'`;
  });

  await t.step("are made once a night, however many processes look, and are private", async () => {
    await Promise.all([1, 2, 3].map(() => tendBackups(services)));
    await tendBackups(services);
    const { lastGood } = await status();
    assert.deepEqual([files(), lastGood!.orders], [[lastGood!.name], 1]);
    const modes = [folder, `${folder}/${lastGood!.name}`].map((path) => Deno.statSync(path).mode! & 0o777);
    assert.deepEqual(modes, [0o700, 0o600]);
    assert.equal((await sql`select from pg_namespace where nspname ~ 'trial'`).count, 0);
  });

  const [first] = files();

  await t.step(
    "say that the disk is short, keep the last good one, and rest before the next try",
    async () => {
      await pass("500 days");
      await tendWith({ BACKUP_KEEP_FREE_MB: 1e9 });
      assert.match(await failure(), /too little room.*BACKUP_DIR/);
      await tendBackups(services);
      assert.deepEqual([files(), (await status()).lastGood!.name], [[first], first]);
    },
  );

  await t.step(
    "tell of a process that died, clear its draft, and take no cut file for a good one",
    async () => {
      await sql`insert into backups (reason, name, busy_until) values ('nightly', 'cut.usher', now())`;
      await Deno.writeTextFile(`${folder}/.cut.usher.0a1b2c3d.partial`, "half");
      await tendBackups(services);
      assert.match(await failure(), /ended in the middle/);
      assert.deepEqual(files(), [first]);
    },
  );

  await t.step("fail the check if the file is whole but would not restore", async () => {
    const records = await Array.fromAsync(readRecords(`${folder}/${first}`));
    const orders = records.findIndex(({ bytes }) =>
      Buffer.from(bytes).toString().startsWith('{"name":"orders"')
    );
    const faults = {
      "foreign key": records.toSpliced(orders + 1, 1),
      "duplicate key": records.toSpliced(orders + 1, 0, records[orders + 1]),
    };
    for (const [fault, faulty] of Object.entries(faults)) {
      await writeRecords(`${folder}/${fault}`, faulty);
      await sql`insert into backups (reason, name) values ('asked', ${fault})`;
      await tendBackups(services);
      assert.match(await failure(), new RegExp(`trial restore failed.*${fault}`));
    }
    assert.equal((await status()).lastGood!.name, first);
  });

  await t.step("give up a backup in progress for an on-sale, and leave nothing of it", async () => {
    await pass("2 days");
    const before = files().filter((name) => name !== "foreign key" && name !== "duplicate key");
    await using other = connect(house.environment.DATABASE_URL);
    const atWork = async () =>
      (await sql`
        select from pg_stat_activity where datname = current_database() and application_name ~ '^usher backup'`)
        .count;
    await other.db.transaction({}, async (tx) => {
      await tx`lock table translations`;
      const tending = tendBackups(services);
      await eventually(atWork);
      await sql`update events set sales_open_at = now()`;
      await tending;
    });
    await eventually(async () => await atWork() === 0);
    assert.deepEqual([files().filter((name) => /usher/.test(name)), (await status()).isUnderWay], [
      before,
      true,
    ]);
    await sql`update events set sales_open_at = null`;
  });

  await t.step("catch up after downtime, and remove old ones of their own and nothing else", async () => {
    const strangers = ["notes.txt", "usher-2001-01-01-00000000.usher"];
    for (const name of [...strangers, "a", "b"]) await Deno.writeTextFile(`${folder}/${name}`, "12345");
    await sql`
      insert into backups (reason, name, taken_at, bytes, checked_at)
      select 'nightly', unnest(array['a', 'b']), now() - interval '400 days', 5, now()`;
    await tendBackups(services);
    const { lastGood, lastFailure } = await status();
    assert.equal(lastFailure, null);
    assert.deepEqual(
      files().filter((name) => !/key/.test(name)),
      ["a", "b", ...strangers, lastGood!.name].sort(),
    );
  });

  await t.step("do not count once their file has gone", async () => {
    await Deno.remove(folder, { recursive: true });
    assert.equal((await status()).lastGood, null);
  });

  await t.step("begin afresh after a restore, whose own half-written row is no failure", async () => {
    await sql`insert into backups (reason, name, busy_until) values ('nightly', 'elsewhere.usher', now())`;
    await sql`insert into secrets (name, value) values ('restored at', (now() + interval '1 ms')::text)`;
    await tendBackups(services);
    assert.equal((await status()).lastFailure, null);
    await tendBackups(services);
    assert.deepEqual(files(), [(await status()).lastGood!.name]);
  });
});
