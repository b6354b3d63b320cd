import assert from "node:assert/strict";
import { backUp } from "@/lib/backup/backup.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { closeServices, openServices } from "@/lib/services.ts";
import { ownerSetupLink } from "@/lib/staff/setup.ts";
import { PNG, setBrand, settled } from "@/tests/support/outbox.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse, TEST_SETTINGS } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { runUsher } from "../support/process.ts";
import {
  connect,
  contentsOf,
  houseOn,
  ownedDatabase,
  restoredContents,
  restoreInto,
  scratchFolder,
} from "./helpers.ts";

Deno.test("a backup taken while selling restores to one moment, and selling goes on from there", async () => {
  await using scratch = await scratchFolder();
  await using house = await openHouse();
  const event = await house.addEvent({ plan: gridPlan(100, 150) });
  const sold: { id: string; reference: string; tickets: { code: string }[] }[] = [];
  let isSelling = true;
  let seat = 0;
  const buyers = Array.from({ length: 3 }, async () => {
    while (isSelling && seat < 2000) sold.push(await house.buy(event, [++seat, ++seat]));
  });
  await eventually(() => sold.length >= 5);
  const before = [...sold];
  await using source = connect(house.environment.DATABASE_URL);
  await backUp(source.db, scratch.path("tonight")).finally(() => isSelling = false);
  await Promise.all(buyers);
  assert.equal(Deno.statSync(scratch.path("tonight")).mode! & 0o777, 0o600);
  assert.deepEqual([...Deno.readDirSync(scratch.folder)].map(({ name }) => name), ["tonight"]);

  await using target = await ownedDatabase();
  await restoreInto(target.url, scratch.path("tonight"));
  await using restored = await houseOn(target.url);
  await restored.assertInvariants();
  for (const order of before) assert.deepEqual(await restored.order(order), order);
  const { code } = before[0].tickets[0];
  bodyOf(await restored.staffApi("POST", `/events/${event.slug}/checkins`, { code }), 201);
  const later = await restored.buy(event, [15_000]);
  assert.ok(before.every(({ reference }) => reference !== later.reference));
  assert.equal((await restored.addEvent({ slug: "next" })).id, event.id + 1);
});

Deno.test("restoring", async (t) => {
  await using scratch = await scratchFolder();
  const file = scratch.path("backup");
  await using source = await ownedDatabase();
  {
    await using house = await houseOn(source.url);
    const event = await house.addEvent({ description: 'Tab\there\n\\.\n\\N 王芳 "quoted"' });
    await house.buy(event, [1, 2], { name: "Łucja \\ Żółć" });
    await setBrand(house, PNG);
    await settled(house);
  }
  {
    const services = await openServices(parseConfig(TEST_SETTINGS), source.url, false);
    const { db, jobs } = services;
    await ownerSetupLink(services);
    const mails = ["active", "failed", "retry"].map((state) => ({ to: `${state}@example.org` }));
    await db.transaction({}, (tx) => jobs.enqueue(tx, { name: MAIL_JOBS.name }, mails));
    await db.sql`
      update pgboss.job set state = split_part(data ->> 'to', '@', 1)::pgboss.job_state, retry_count = 2, completed_on = now(),
        output = '{"message": "No such mailbox"}' where name = ${MAIL_JOBS.name}`;
    await backUp(db, file);
    await closeServices(services);
  }
  const original = await contentsOf(source.url);

  await t.step("replaces a database that Usher has only started on, but not while it runs", async () => {
    await using target = await ownedDatabase();
    const services = await openServices(parseConfig(TEST_SETTINGS), target.url, false);
    await ownerSetupLink(services);
    await assert.rejects(restoreInto(target.url, file), /Usher is running/).finally(() =>
      closeServices(services)
    );
    await restoreInto(target.url, file);
    assert.equal(original.jobs.length, 3);
    assert.deepEqual(await restoredContents(target.url), original);
  });

  await t.step("refuses a database with data, Usher's or anybody's, and changes nothing", async () => {
    await assert.rejects(restoreInto(source.url, file), /not empty/);
    assert.deepEqual(await contentsOf(source.url), original);
    await using other = await ownedDatabase();
    await using platform = connect(other.url);
    await platform.db.sql`create table recipes (name text)`;
    await assert.rejects(restoreInto(other.url, file), /not empty.*recipes/);
    await assert.rejects(backUp(platform.db, scratch.path("nothing")), /nothing to back up/);
    assert.equal((await platform.db.sql`select from pg_namespace where nspname = 'pgboss'`).count, 0);
  });

  await t.step("runs a later release's migrations on the loaded rows, all or nothing", async () => {
    await using target = await ownedDatabase();
    const release = async (text: string) => [...await readMigrations(), { name: "999_later.sql", text }];
    await assert.rejects(restoreInto(target.url, file, await release("select 1 / 0")), /division by zero/);
    const later = "alter table orders rename name to buyer; create table buyers as select buyer from orders";
    await restoreInto(target.url, file, await release(later));
    await using platform = connect(target.url);
    assert.deepEqual([...await platform.db.sql`table buyers`], [{ buyer: "Łucja \\ Żółć" }]);
    await backUp(platform.db, scratch.path("newer"));
    await assert.rejects(restoreInto(target.url, scratch.path("newer")), /newer than this Usher.*999_later/);
  });

  await t.step("works from the command line, on the embedded database", async () => {
    const embedded = { DATA_DIR: scratch.path("data"), DATABASE_URL: "" };
    for (const args of [["restore", file], ["audit"], ["backup", scratch.path("again")]]) {
      const { code, stderr } = await runUsher(args, embedded);
      assert.deepEqual([code, stderr], [0, ""]);
    }
    await using target = await ownedDatabase();
    await restoreInto(target.url, scratch.path("again"));
    assert.deepEqual(await restoredContents(target.url), original);
  });
});
