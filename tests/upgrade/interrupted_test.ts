import assert from "node:assert/strict";
import { connect } from "../backup/helpers.ts";
import { dumpDatabase } from "../fixtures/upgrade/dump.ts";
import { eventually } from "../support/eventually.ts";
import { runUsher, startUsher } from "../support/process.ts";
import { openReleased, openUpgraded } from "./released.ts";
import { assertSameAnswers } from "./same_answers.ts";

const GATE = 13;

/** Makes the upgrade wait for the advisory lock GATE once it has dropped the old ledger and the tickets' prices. */
const PAUSE = `
  create function pause() returns event_trigger language plpgsql as $$
  begin
    if exists (select from pg_event_trigger_dropped_objects() where object_identity = 'public.tickets.price') then
      perform pg_advisory_xact_lock(${GATE});
    end if;
  end $$;
  create event trigger pause on sql_drop execute function pause()`;

function stepsIn(log: string) {
  return [...log.matchAll(/Upgrading the orders, step (\d) of 8/g)].map(([, step]) => Number(step));
}

Deno.test("an upgrade that is killed halfway", async (t) => {
  await using data = await openReleased("database", PAUSE);
  const environment = { ...data.environment, LOG_LEVEL: "info" };
  await using platform = connect(environment.DATABASE_URL);
  const { sql } = platform.db;
  const contents = async () => (await dumpDatabase(environment.DATABASE_URL, "")).tables;
  const before = await contents();

  await t.step("has shown how far it came, and leaves every row as it was", async () => {
    await sql`select pg_advisory_lock(${GATE})`;
    const usher = startUsher(environment);
    await using cleanUp = new AsyncDisposableStack();
    cleanUp.defer(async () => void await usher.stop("SIGKILL"));
    await eventually(async () =>
      (await sql`select from pg_locks
      where locktype = 'advisory' and objid = ${GATE} and not granted
        and database = (select oid from pg_database where datname = current_database())`).count === 1
    );
    await eventually(() => stepsIn(usher.output.stderr).length === 7);
    await usher.stop("SIGKILL");
    await sql`select pg_advisory_unlock(${GATE})`;
    assert.deepEqual(await contents(), before);
  });

  await t.step("is made by the next start, once, though two start together", async () => {
    const runs = await Promise.all([1, 2].map(() => runUsher(["audit"], environment)));
    assert.deepEqual(runs.map(({ code }) => code), [0, 0], runs.map(({ stderr }) => stderr).join(""));
    assert.deepEqual(stepsIn(runs.map(({ stderr }) => stderr).join("")), [1, 2, 3, 4, 5, 6, 7, 8]);
  });

  await t.step("and then each order reads the same", async () => {
    await using upgraded = await openUpgraded(data);
    await assertSameAnswers(upgraded, /^GET \/orders/);
  });
});
