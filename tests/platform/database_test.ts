import assert from "node:assert/strict";
import { parseConfig } from "@/lib/platform/config.ts";
import { migrate, readMigrations } from "@/lib/platform/migrate.ts";
import { createPlatform } from "@/lib/platform/platform.ts";
import { closeServices, openServices } from "@/lib/services.ts";
import { TEST_SETTINGS } from "../support/house.ts";
import { createDatabase } from "../support/postgres.ts";

const config = parseConfig(TEST_SETTINGS);

async function openDatabase() {
  const database = await createDatabase();
  const { db } = createPlatform(config, database.url, false);
  return Object.assign(db, { [Symbol.asyncDispose]: () => db.close().then(database[Symbol.asyncDispose]) });
}

Deno.test("the transaction helper", async (t) => {
  await using db = await openDatabase();
  await db.sql`create table counters (id int primary key, n int not null default 0)`;
  await db.sql`insert into counters values (1), (2)`;

  await t.step("runs callbacks after a commit, and not after a rollback", async () => {
    const ran: string[] = [];
    await db.transaction({}, (tx) => Promise.resolve(tx.afterCommit(() => ran.push("kept"))));
    await assert.rejects(db.transaction({}, async (tx) => {
      tx.afterCommit(() => ran.push("undone"));
      await tx`update counters set n = 99`;
      throw new Error("no");
    }));
    assert.deepEqual(ran, ["kept"]);
    assert.equal((await db.sql`select from counters where n = 99`).length, 0);
  });

  await t.step("sets the isolation level, durability and the actor", async () => {
    const read = (options: object) =>
      db.transaction(
        options,
        (tx) =>
          tx`select current_setting('transaction_isolation'), current_setting('synchronous_commit'),
          current_setting('fsync'), current_setting('usher.actor')`.values(),
      );
    assert.deepEqual((await read({ actor: { label: "Ada" } }))[0], ["read committed", "on", "on", "Ada"]);
    assert.deepEqual((await read({ snapshot: true }))[0], ["repeatable read", "on", "on", ""]);
  });

  await t.step("runs the loser of a deadlock again", async () => {
    const bothLocked = Promise.withResolvers<void>();
    let attempts = 0;
    let locked = 0;
    await Promise.all([[1, 2], [2, 1]].map(([first, second]) =>
      db.transaction({}, async (tx) => {
        attempts++;
        await tx`update counters set n = n + 1 where id = ${first}`;
        if (++locked === 2) bothLocked.resolve();
        await bothLocked.promise;
        await tx`update counters set n = n + 1 where id = ${second}`;
      })
    ));
    assert.ok(attempts >= 3);
    assert.deepEqual((await db.sql`select n from counters`.values()).flat(), [2, 2]);
  });

  await t.step(
    "after losing the connection during COMMIT, repeats only work that is idempotent",
    async () => {
      await db.sql`
      create function die() returns trigger language plpgsql as $$
        begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(5); return null; end $$;
      create constraint trigger die after insert on counters initially deferred
        for each row when (new.n = 1) execute function die()`.simple();
      const insert = (id: number, idempotent: boolean) => {
        let attempt = 0;
        return db.transaction(
          { idempotent },
          (tx) => tx`insert into counters values (${id}, ${++attempt}) returning n`,
        );
      };
      await assert.rejects(insert(3, false), { code: "outcome_unknown" });
      assert.equal((await insert(4, true))[0].n, 2);
    },
  );
});

Deno.test("processes that start together on an empty database migrate it once, and share one key", async () => {
  await using database = await createDatabase();
  const all = await Promise.all([1, 2, 3].map(() => openServices(config, database.url, false)));
  const applied = await all[0].db.sql`select name from migrations order by name`.values();
  await Promise.all(all.map(closeServices));
  assert.deepEqual(applied.flat(), (await readMigrations()).map(({ name }) => name));
  assert.equal(new Set(all.map(({ codes }) => codes.jwks.keys[0].x)).size, 1);
});

Deno.test("a failed migration leaves nothing, and a database newer than the code is refused", async () => {
  await using db = await openDatabase();
  const first = { name: "001_a.sql", text: "create table a ()" };
  await assert.rejects(migrate(db, [first, { name: "002_b.sql", text: "nonsense" }]), /syntax/);
  await migrate(db, [first, { name: "002_b.sql", text: "create table b ()" }]);
  await assert.rejects(migrate(db, [first]), /newer than this Usher.*002_b\.sql/);
});
