import assert from "node:assert/strict";
import { readFreshness, rebuildReports, refreshIfDue, refreshNow } from "@/lib/reports/refresh.ts";
import { getReport } from "@/lib/reports/report.ts";
import { scopeOf } from "@/lib/reports/scope.ts";
import { assertRefused } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";

Deno.test("refreshing the figures", async (t) => {
  await using house = await openHouse();
  const { db, timers } = house.services;
  await timers.stop();
  const event = await house.addEvent();
  const sold = async () => (await getReport(db, scopeOf(event))).total.tickets;
  const lastOne = (secondsAgo: number, durationMs: number) =>
    house.sql`update report_refresh set started_at = now() - make_interval(secs => ${secondsAgo}),
      duration_ms = ${durationMs}`;

  await t.step("the first report works them out, and later ones wait for a refresh", async () => {
    await house.sql`delete from report_refresh`;
    await house.buy(event, [1]);
    assert.equal(await sold(), 1);
    await house.buy(event, [2]);
    assert.equal(await sold(), 1);
    await lastOne(0, 10);
    await refreshNow(db);
    assert.equal(await sold(), 2);
  });

  await t.step("the timer waits a minute, and longer after a costly refresh", async () => {
    await lastOne(10, 10);
    assert.equal(await refreshIfDue(db), false);
    await lastOne(200, 10_000);
    assert.equal(await refreshIfDue(db), false);
    assertRefused(await house.staffApi("POST", `/events/${event.slug}/report`), 429, "refreshed_recently");
    await lastOne(400, 10_000);
    assert.equal(await refreshIfDue(db), true);
    assert.ok((await readFreshness(db.sql))!.ageMs < 200_000);
  });

  await t.step("of several processes that find it due, one refreshes", async () => {
    await lastOne(61, 10);
    const refreshed = await Promise.all([1, 2, 3, 4].map(() => refreshIfDue(db)));
    assert.equal(refreshed.filter(Boolean).length, 1);
  });

  await t.step("reports can be read and seats sold while a refresh is under way", async () => {
    await house.buy(event, [3]);
    await db.transaction({}, async (tx) => {
      await rebuildReports(tx);
      await house.buy(event, [4]);
      assert.equal(await sold(), 2);
    });
    assert.equal(await sold(), 3);
  });

  const rebuild = () => db.transaction({}, rebuildReports);
  const versions = async (id: number) => [
    ...await house.sql`select xmin::text from report_figures where event_id = ${id}`,
  ];

  await t.step("only the events that have changed are counted again", async () => {
    const other = await house.addEvent();
    const order = await house.buy(other, [1]);
    await rebuild();
    const untouched = await versions(event.id);
    for (
      const change of [
        house.sql`update tickets set admitted_at = now() where order_id = ${order.id}`,
        house.sql`update orders set paid_at = paid_at - interval '1 day' where id = ${order.id}`,
        house.sql`update lines set worth = 0 where order_id = ${order.id}`,
        house.sql`delete from orders where id = ${order.id}`,
      ]
    ) {
      const before = await versions(other.id);
      await change;
      await rebuild();
      assert.notDeepEqual(await versions(other.id), before);
    }
    assert.deepEqual([await versions(event.id), await versions(other.id)], [untouched, []]);
  });

  await t.step("an idle server does not even look at its orders, and notices the next sale", async () => {
    const tick = () => lastOne(61, 10).then(() => refreshIfDue(db));
    // Any look would put the fingerprints back. The first ones may come of statistics that were late.
    await eventually(async () => {
      await house.sql`delete from counted_events`;
      return await tick() && (await house.sql`select from counted_events`).count === 0;
    });
    await house.buy(event, [5]);
    await eventually(async () => await tick() && await sold() === 5);
  });
});
