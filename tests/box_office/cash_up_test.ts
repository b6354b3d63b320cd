import assert from "node:assert/strict";
import { cashUp } from "@/lib/box_office/cash_up.ts";
import { openHouse } from "../support/house.ts";
import { findOrder, hiddenFields, openCounter, sentTo, words } from "./counter.ts";

const OWNER = { label: "tests", role: "owner", eventIds: null } as const;

Deno.test("cashing up", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  // It is about noon there, so midnight cannot pass during the test.
  const hours = new Date().getUTCHours() - 12;
  const timeZone = `Etc/GMT${hours < 0 ? "" : "+"}${hours}`;
  const today = Temporal.Now.plainDateISO(timeZone).toString();
  const page = `/admin/cash-up?${new URLSearchParams({ day: today, timeZone })}`;
  const [ann, bob] = [await openCounter(house), await openCounter(house)];
  const live = await house.addEvent({ testMode: false });
  const yen = await house.addEvent({ testMode: false, currency: "JPY" });
  const practice = await house.addEvent();
  const lines = async (day = today, zone = timeZone) =>
    (await cashUp(house.services.db, OWNER, { day, timeZone: zone })).map((
      { testMode, currency, takings },
    ) => [
      `${testMode ? "test" : "live"} ${currency}`,
      ...takings.map(({ clerk, method, taken, handedBack }) => [clerk, method, taken, handedBack]),
    ]);
  const first = await ann.sell(live, [1, 2]);

  await t.step("takings are kept apart by clerk, way of paying, mode and currency", async () => {
    await ann.sell(live, [3], { payment: "terminal" });
    await ann.sell(live, [4], { payment: "complimentary" });
    await bob.sell(live, [5]);
    await bob.sell(yen, [1]);
    await bob.sell(practice, [1]);
    await house.buy(practice, [2]);
    assert.deepEqual(await lines(), [
      ["live EUR", [ann.email, "cash", 5000, 0], [ann.email, "terminal", 2500, 0], [
        bob.email,
        "cash",
        2500,
        0,
      ]],
      ["live JPY", [bob.email, "cash", 2500, 0]],
      ["test EUR", [bob.email, "cash", 2500, 0]],
    ]);
  });

  await t.step("a refund counts when it is handed back, for the person who handed it back", async () => {
    const before = await lines();
    await ann.refund(first, { intent: "review_amount", amount: "10" });
    await house.sql`update refunds set created_at = now() - interval '3 days'`;
    assert.deepEqual(await lines(), before);
    await bob.handBack(first);
    const [[, annsCash, , bobsCash]] = await lines();
    assert.deepEqual([annsCash, bobsCash], [[ann.email, "cash", 5000, 0], [bob.email, "cash", 2500, 1000]]);
  });

  await t.step("a count shows the difference, is kept once, and does not change afterwards", async () => {
    const form = hiddenFields((await bob.get(page)).text, "EUR");
    const count = (fields: Record<string, string>) =>
      bob.post(page, {
        ...Object.fromEntries(form),
        clerk: bob.email,
        openingFloat: "100",
        note: "<b>x</b>",
        ...fields,
      });
    const mistyped = await count({ counted: "1,140" });
    assert.equal(mistyped.status, 422);
    assert.match(mistyped.text, /value="1,140".*Enter an amount such as 25.00/s);
    assert.match(words(await count({ counted: "" })), /Enter the cash/);
    for (const _ of [1, 2]) sentTo(await count({ counted: "114,50" }));
    assert.equal((await count({ counted: "115" })).status, 409);
    sentTo(await count({ id: crypto.randomUUID(), clerk: "", counted: "165.00" }));
    await bob.sell(live, [6]);
    const shown = words(await ann.get(page));
    assert.match(
      shown,
      /Everybody Balances.*€0.50 short &lt;b>x&lt;\/b> The expected cash has changed.*€100.00 €115.00 €114.50/,
    );
    assert.equal((await house.sql`select from cash_counts`).length, 2);
  });

  await t.step("confined staff see only their events' money", async () => {
    const shown = words(await (await openCounter(house, "box_office", [yen.id])).get(page));
    assert.match(shown, /¥2,500/);
    assert.doesNotMatch(shown, /€/);
  });

  await t.step("a day runs from midnight to midnight in its zone, also when the clocks change", async () => {
    const { id } = await findOrder(house, first);
    const instants = [
      "2024-10-26T20:59:59Z",
      "2024-10-26T21:00:00Z",
      "2024-10-27T21:59:59Z",
      "2024-10-27T22:00:00Z",
    ];
    for (const [index, at] of instants.entries()) {
      await house.sql`
        insert into ledger (event_id, order_id, kind, amount, method, payment_id, share, tax, day, actor, created_at)
        values (${live.id}, ${id}, 'payment', ${10 ** index}, 'cash', ${id}, 0, 0,
          (${at}::text::timestamptz at time zone seller_time_zone())::date, 'cy', ${at}::text::timestamptz)`;
    }
    assert.deepEqual(await lines("2024-10-27", "Europe/Helsinki"), [["live EUR", ["cy", "cash", 110, 0]]]);
    assert.deepEqual(await lines("2024-10-27", "UTC"), [["live EUR", ["cy", "cash", 1100, 0]]]);
    for (const query of ["day=2024-02-30", "day=0000-01-01", "timeZone=Mars"]) {
      assert.equal((await ann.get(`/admin/cash-up?${query}`)).status, 422);
    }
  });
});
