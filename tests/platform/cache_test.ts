import assert from "node:assert/strict";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";

const RULE = { ttlMs: 600_000 };
const giving = <T>(value: T) => () => Promise.resolve(value);

Deno.test("the cache", async (t) => {
  await using house = await openHouse({ CACHE_MB: "1" });
  await using twin = await house.twin();
  const { cache, db } = house.services;

  await t.step("loads once for concurrent misses, and does not keep a failure", async () => {
    let loads = 0;
    const values = await Promise.all(
      [1, 2, 3].map(() => cache.get("a", RULE, () => Promise.resolve(++loads))),
    );
    assert.deepEqual(values, [1, 1, 1]);
    await assert.rejects(cache.get("b", RULE, () => Promise.reject(new Error("no"))));
    assert.equal(await cache.get("b", RULE, giving(2)), 2);
  });

  await t.step("drops only after a commit, and then in other processes too", async () => {
    await Promise.all([cache, twin.services.cache].map((each) => each.get("c/1", RULE, giving("old"))));
    await db.transaction({}, (tx) => cache.drop(tx, "c/").then(() => tx`select 1/0`)).catch(() => {});
    assert.equal(await cache.get("c/1", RULE, giving("new")), "old");
    await db.transaction({}, (tx) => cache.drop(tx, "c/"));
    assert.equal(await cache.get("c/1", RULE, giving("new")), "new");
    await eventually(async () => await twin.services.cache.get("c/1", RULE, giving("new")) === "new");
  });

  await t.step("does not let a load that began before a drop put the old value back", async () => {
    const slow = Promise.withResolvers<string>();
    const early = cache.get("d", RULE, () => slow.promise);
    await db.transaction({}, (tx) => cache.drop(tx, "d"));
    slow.resolve("old");
    assert.equal(await early, "old");
    assert.equal(await cache.get("d", RULE, giving("new")), "new");
  });

  await t.step("is bounded in bytes and in time", async () => {
    const big = { ...RULE, bytes: () => 400_000 };
    for (const key of ["e1", "e2", "e3"]) await cache.get(key, big, giving("first"));
    assert.equal(await cache.get("e3", big, giving("second")), "first");
    assert.equal(await cache.get("e1", big, giving("second")), "second");
    await cache.get("f", { ttlMs: 20 }, giving("first"));
    await eventually(async () => await cache.get("f", RULE, giving("second")) === "second");
  });
});
