import assert from "node:assert/strict";
import { keepSums, lastSummed } from "@/lib/books/sums.ts";
import { cashUp } from "@/lib/box_office/cash_up.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { openSteps } from "@/tests/money_and_time/steps.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { daysAgo, read, setClock, total } from "./support.ts";

// They are 25 hours apart, so moving the seller's clock from one to the other always passes a midnight.
const [WEST, EAST] = ["Pacific/Pago_Pago", "Pacific/Kiritimati"];

Deno.test("a past day never changes", async (t) => {
  await using steps = await openSteps({ DATABASE_POOL_SIZE: "8" });
  const { house } = steps;
  const { db } = house.services;
  await setClock(house, EAST);
  await setClock(house, WEST);
  const event = await steps.addEvent();
  const rehearsal = await steps.addEvent({ testMode: true });
  const [yesterday, today] = [daysAgo(0, WEST), daysAgo(0, EAST)];
  const takings = async (day: string, more = "") =>
    (await read(house, `/takings?from=${day}&to=${day}${more}`)).items;
  const byCard = await steps.buyByCard(event, [1, 2]);
  await steps.refund(byCard, { amount: 700 });
  const inCash = await steps.sellAtCounter(event, [3]);
  await steps.refund(inCash);
  await house.buy(rehearsal, [1]);
  let past: { amount: number }[] = [];

  await t.step(
    "a sale that commits after midnight is in its day before anybody sees that day as over",
    async () => {
      const release = Promise.withResolvers<void>();
      const locked = Promise.withResolvers<void>();
      // A receipt takes its number at COMMIT, so the sale stops there with its entries written.
      const blocking = db.transaction({}, async (tx) => {
        await tx`select lock_numbers()`;
        locked.resolve();
        await release.promise;
      });
      await locked.promise;
      const sale = steps.sellAtCounter(event, [4]);
      await eventually(async () =>
        (await house.sql`
        select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'`).count >
          0
      );
      await setClock(house, EAST);
      const [reading, summing] = [takings(yesterday), keepSums(db)];
      await eventually(async () =>
        (await house.sql`select from open_day where day = ${today}::text::date`).count > 0
      );
      release.resolve();
      await Promise.all([blocking, sale, summing]);
      past = await reading;
      assert.equal(total(past, "amount"), 5000 - 700 + 2500 + 2500);
      assert.ok(await lastSummed(db.sql) > 0);
      assert.deepEqual(await takings(yesterday), past);
    },
  );

  await t.step(
    "a refund that fails, and cash that is handed back, count on the day that it happens",
    async () => {
      await steps.failLastRefund();
      const [{ id }] = (await read(house, `/orders/${inCash.id}/refunds`)).items;
      await house.staffApi("POST", `/orders/${inCash.id}/handbacks`, { refund: id });
      assert.deepEqual(
        (await takings(today)).map(({ method, movement, amount }) => [method, movement, amount]),
        [
          ["cash", "refund", -2500],
          ["stripe", "refund_failed", 700],
        ],
      );
      assert.deepEqual(await takings(yesterday), past);
      const owedOn = async (day: string) =>
        (await read(house, `/owed?on=${day}`)).refunds.map(({ reference, amount }) => [reference, amount]);
      assert.deepEqual(await owedOn(yesterday), [[inCash.reference, 2500]]);
      assert.deepEqual(await owedOn(today), [[byCard.reference, 700]]);
    },
  );

  await t.step("moving the clock back does not open the day again, in the books or the cash-up", async () => {
    await setClock(house, WEST);
    await steps.sellAtCounter(event, [5], { payment: "terminal" });
    assert.deepEqual(await takings(yesterday), past);
    assert.equal(total(await takings(today), "amount", ({ method }) => method === "terminal"), 2500);
    const [book] = await cashUp(db, { eventIds: null } as Staff, { day: yesterday, timeZone: WEST });
    assert.deepEqual(book.takings.map(({ method, taken, handedBack }) => [method, taken, handedBack]), [[
      "cash",
      5000,
      0,
    ]]);
  });

  await t.step("going live takes away that event's test takings, and nothing else", async () => {
    const other = await steps.addEvent({ testMode: true });
    await house.buy(other, [1, 2]);
    await keepSums(db);
    const testTakings = async () => total((await read(house, "/takings?testMode=true")).items, "amount");
    assert.equal(await testTakings(), 7500);
    await steps.edit(rehearsal, { testMode: false });
    assert.equal(await testTakings(), 5000);
    assert.deepEqual(await takings(yesterday), past);
    await house.assertInvariants();
  });

  await t.step("the audit finds kept sums that differ from the ledger", async () => {
    await house.sql`update ledger_sums set amount = amount + 1 where method = 'terminal'`;
    await assert.rejects(house.assertInvariants(), /kept sums are out/);
  });
});
