import assert from "node:assert/strict";
import { shareEvent } from "@/lib/events/find_event.ts";
import { lockPlaces } from "@/lib/inventory/locked_places.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { addRun, edit, YEAR } from "../codes_and_blocks/run.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";

Deno.test("edits amid sales", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "6", SWEEP_SECONDS: "60" });
  const waiting = async () =>
    (await house.sql`
      select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`).length;
  /** Never tried again, so a deadlock fails the test. */
  const inFlight = (work: (tx: Tx) => Promise<unknown>) => house.sql.begin((tx) => work(tx as Tx));
  const editShow = async (path: string, fields: object) => {
    const { version } = bodyOf(await house.staffApi("GET", path), 200);
    return bodyOf(await house.staffApi("PATCH", path, { ...fields, version }), 200);
  };

  for (const scope of ["date", "show"]) {
    await t.step(`an edit of a ${scope} is not overtaken by the sales that come after it`, async () => {
      const { path, nights: [, night] } = await addRun(house, 2);
      const hold = await house.hold(night, [1]);
      const change = { prices: [{ category: "*", amount: 3000 }] };
      let edited, later;
      await inFlight(async (tx) => {
        await shareEvent(tx, night.id);
        edited = scope === "date" ? edit(house, night, change) : editShow(path, change);
        await eventually(waiting);
        let isAnswered = false;
        later = house.tryCheckout(hold).finally(() => isAnswered = true);
        await eventually(async () => isAnswered || await waiting() > 1);
      });
      await edited;
      assert.equal((await later).body.code, "total_changed");
    });
  }

  await t.step(
    "a move to a later date, which locks that one first, goes before the show's edit",
    async () => {
      const { path, nights: [from, to] } = await addRun(house, 2);
      let edited;
      await inFlight(async (tx) => {
        await shareEvent(tx, to.id);
        edited = editShow(path, { title: "Spring Gala" });
        await eventually(waiting);
        await tx`set local lock_timeout = '500ms'`;
        assert.equal((await shareEvent(tx, from.id)).title, "Winter Gala");
      });
      assert.equal((await edited).title, "Spring Gala");
    },
  );

  await t.step("a show's block takes its dates' seats in the order that a basket does", async () => {
    const { path, nights: [first, sooner] } = await addRun(house, 2);
    await edit(house, sooner, { startsAt: `${YEAR}-02-01T19:30` });
    const block = { name: "House", places: [{ section: "Stalls", row: "A", number: "1" }] };
    let made;
    await inFlight(async (tx) => {
      await lockPlaces(tx, first.id, [1]);
      made = house.staffApi("POST", `${path}/named-blocks`, block);
      await eventually(waiting);
      await tx`set local lock_timeout = '500ms'`;
      assert.ok((await lockPlaces(tx, sooner.id, [1])).isFree(1));
    });
    assert.deepEqual(bodyOf(await made, 201).dates.map(({ blocked }) => blocked), [[1], [1]]);
  });
});
