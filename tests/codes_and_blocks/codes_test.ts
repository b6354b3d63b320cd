import assert from "node:assert/strict";
import { createToken } from "@/lib/staff/tokens.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { addRun, edit, type Night, YEAR } from "./run.ts";

Deno.test("codes that reach beyond one event", async (t) => {
  await using house = await openHouse();
  await using twin = await house.twin();
  const add = async (path: string, code: object) =>
    bodyOf(await house.staffApi("POST", `${path}/promos`, code), 201);
  const listed = async (path: string) => bodyOf(await house.staffApi("GET", `${path}/promos`), 200).items;
  const used = async (path: string) => {
    const [{ ordersUsed, ticketsUsed }] = await listed(path);
    return [ordersUsed, ticketsUsed];
  };
  const tryBuy = async (night: Night, seat: number, promoCode: string) =>
    house.tryCheckout(await house.hold(night, [seat]), { promoCode });
  const trySell = (night: Night, seat: number, promoCode: string) =>
    house.staffApi("POST", `/events/${night.slug}/sales`, { seats: [seat], payment: "cash", promoCode });

  await t.step("a show's limit holds over its dates, a later one too, and two servers", async () => {
    const { path, nights, addNight } = await addRun(house, 2);
    await add(path, { code: "RUN", percentOff: 20, maxOrders: 5 });
    assert.equal((await house.buy(await addNight(), [50], { promoCode: "run" })).total, 2000);
    assertRefused(await tryBuy(await house.addEvent(), 1, "RUN"), 422, "promo_invalid");

    const holds = await Promise.all(
      Array.from({ length: 18 }, (_, at) => house.hold(nights[at % 3], [at + 1])),
    );
    const answers = await Promise.all(
      holds.map((hold, at) => (at % 2 ? twin : house).tryCheckout(hold, { promoCode: "RUN" })),
    );
    const refused = answers.filter(({ status }) => status !== 201);
    assert.equal(refused.length, 14);
    for (const answer of refused) assertRefused(answer, 409, "promo_used_up");
    assert.deepEqual(await used(path), [5, 5]);
  });

  await t.step("in a basket it discounts its own nights, comes off once and counts once", async () => {
    const { path, nights: [a, b] } = await addRun(house, 2);
    const other = await house.addEvent();
    await add(path, { code: "SIXTY", amountOff: 6000, maxOrders: 1 });
    const order = await house.buyBasket([[a, [1]], [b, [1]], [other, [1]]], { promoCode: "SIXTY" });
    assert.equal(order.total, 2500);
    assert.deepEqual(await used(path), [1, 2]);
    await add(path, { code: "TEN", amountOff: 1000 });
    assert.equal((await house.buyBasket([[a, [2]], [b, [2]]], { promoCode: "TEN" })).total, 4000);
    await add(path, { code: "THREE", percentOff: 100, maxTickets: 3 });
    assert.equal((await house.buyBasket([[a, [3, 4]], [b, [3, 4]]], { promoCode: "THREE" })).total, 2500);
    assert.deepEqual(await used(path), [1, 3]);
  });

  await t.step("a night that ends unpaid gives back its tickets, and the last one the order", async () => {
    const { path, nights: [a, b] } = await addRun(house, 2, { allowOffline: true });
    await add(path, { code: "LATER", percentOff: 10, maxOrders: 1 });
    const order = await house.buyBasket([[a, [1, 2]], [b, [1]]], { promoCode: "LATER", payment: "offline" });
    bodyOf(await house.staffApi("POST", `/events/${a.slug}/cancellation`, {}), 202);
    await eventually(async () => (await used(path))[1] === 1);
    assert.deepEqual(await used(path), [1, 1]);
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/cancellation`), 204);
    assert.deepEqual(await used(path), [0, 0]);
  });

  await t.step("test orders leave the real limit whole, and going live forgets them", async () => {
    const [rehearsal, second, live] = [
      await house.addEvent(),
      await house.addEvent(),
      await house.addEvent({ testMode: false }),
    ];
    await add("", { code: "ONCE", percentOff: 50, maxOrders: 1 });
    bodyOf(await trySell(rehearsal, 1, "ONCE"), 201);
    assertRefused(await trySell(second, 1, "ONCE"), 409, "promo_used_up");
    assert.deepEqual(await used(""), [0, 0]);
    assert.equal(bodyOf(await trySell(live, 1, "ONCE"), 201).total, 1250);
    await edit(house, rehearsal, { testMode: false });
    assert.deepEqual(await used(""), [1, 1]);
    assertRefused(await trySell(rehearsal, 1, "ONCE"), 409, "promo_used_up");
    bodyOf(await trySell(second, 2, "ONCE"), 201);
  });

  await t.step("the narrowest code that has not ended is the one meant", async () => {
    const { path, nights: [a, b] } = await addRun(house, 2);
    await add("", { code: "SAME", percentOff: 10 });
    await add(path, { code: "SAME", percentOff: 20 });
    const own = await add(`/events/${a.slug}`, { code: "SAME", percentOff: 40, maxOrders: 1 });
    assertRefused(
      await house.staffApi("POST", `${path}/promos`, { code: "same", percentOff: 5 }),
      409,
      "promo_exists",
    );
    const order = await house.buyBasket([[a, [1]], [b, [1]], [await house.addEvent(), [1]]], {
      promoCode: "SAME",
    });
    assert.equal(order.total, 1500 + 2000 + 2250);
    assertRefused(await tryBuy(a, 2, "SAME"), 409, "promo_used_up");
    assertRefused(await house.staffApi("DELETE", `${path}/promos/${own.id}`), 404, "not_found");
    bodyOf(await house.staffApi("DELETE", `/events/${a.slug}/promos/${own.id}`), 204);
    assert.equal(bodyOf(await tryBuy(a, 3, "SAME"), 201).total, 2000);
  });

  await t.step("an amount comes off prices in its own currency only", async () => {
    await add("", { code: "FIVER", amountOff: 500, currency: "gbp" });
    const refusal = bodyOf(await tryBuy(await house.addEvent(), 1, "FIVER"), 422);
    assert.equal(refusal.fields.promoCode, "This code is only for prices in GBP.");
    assert.equal(
      bodyOf(await tryBuy(await house.addEvent({ currency: "GBP" }), 1, "FIVER"), 201).total,
      2000,
    );
  });

  await t.step("a presale's limit counts holds on every date, and one buyer's basket once", async () => {
    const { path, nights } = await addRun(house, 3, { salesOpenAt: `${YEAR}-01-01T10:00` });
    await add(path, { code: "FANS", presale: true, maxOrders: 2 });
    const answers = await Promise.all(
      Array.from(
        { length: 12 },
        (_, at) => (at % 2 ? twin : house).tryHold(nights[at % 3], { seats: [at + 1], presaleCode: "FANS" }),
      ),
    );
    assert.equal(answers.filter(({ status }) => status === 201).length, 2);

    await add(path, { code: "MINE", presale: true, maxOrders: 1 });
    const holds = [];
    for (const night of nights) {
      holds.push(await house.hold(night, { seats: [40], presaleCode: "MINE" }, { from: "198.51.100.7" }));
    }
    assertRefused(await house.tryHold(nights[0], { seats: [41], presaleCode: "MINE" }), 409, "promo_used_up");
    bodyOf(await house.tryBasket(holds.slice(0, 2)), 201);
    assert.deepEqual(await used(path), [1, 2]);
    assertRefused(await house.tryCheckout(holds[2]), 409, "promo_used_up");
  });

  await t.step("a batch is one item, and each of its codes works once", async () => {
    const { path, nights: [a, b] } = await addRun(house, 2, { testMode: false });
    const batch = await add(path, { code: "guest", percentOff: 100, count: 40 });
    const download = async () => {
      const { text } = await house.staffApi("GET", `${path}/promos/${batch.id}/codes.csv`);
      return text.trim().split("\r\n").slice(1).map((line) => line.split(","));
    };
    const codes = (await download()).map(([code]) => code);
    assert.equal(new Set(codes).size, 40);
    for (const code of codes) assert.match(code, /^GUEST(-\w{4}){3}$/);

    assertRefused(await trySell(a, 1, "GUEST"), 422, "promo_invalid");
    const answers = await Promise.all([trySell(a, 2, codes[0].toLowerCase()), trySell(b, 2, codes[0])]);
    assert.deepEqual(answers.map(({ status }) => status).sort(), [201, 409]);
    const { reference } = answers.find(({ status }) => status === 201)!.body;
    assert.deepEqual((await download()).slice(0, 2), [[codes[0], "yes", reference], [codes[1], "no", ""]]);
    assert.deepEqual(await listed(path), [{ ...batch, ordersUsed: 1, ticketsUsed: 1 }]);

    bodyOf(await house.staffApi("DELETE", `${path}/promos/${batch.id}`), 204);
    assertRefused(await trySell(a, 3, codes[1]), 422, "promo_invalid");
    const entries = await house
      .sql`select subject from audit_log where kind = 'promo code' and words like '%guest%'`;
    assert.deepEqual(entries.map(({ subject }) => subject), ["GUEST", "GUEST"]);
    for (const [field, fault] of Object.entries({ count: 10_001, maxOrders: 2, code: "X".repeat(46) })) {
      const body = { code: "NEW", percentOff: 5, count: 2, [field]: fault };
      assert.deepEqual(Object.keys(bodyOf(await house.staffApi("POST", "/promos", body), 422).fields), [
        field,
      ]);
    }
  });

  await t.step("an event's page shows shared codes, but not to a manager of that event alone", async () => {
    const { path, nights: [night] } = await addRun(house, 1);
    const batch = await add(path, { code: "SECRET", percentOff: 100, count: 1 });
    const pageFor = async (eventIds: number[] | null) => {
      const { cookie } = await signIn(house, "manager", eventIds);
      return (await house.request(`/admin/events/${night.slug}/promos`, { headers: { cookie } })).text;
    };
    assert.match(await pageFor(null), /SECRET/);
    assert.doesNotMatch(await pageFor([night.id]), /SECRET/);
    const token = await createToken(house.services.db, TESTER, {
      name: "one",
      role: "manager",
      eventIds: [night.id],
    });
    const file = `/events/${night.slug}/promos/${batch.id}/codes.csv`;
    assertRefused(await house.api("GET", file, undefined, { token }), 404, "not_found");
  });

  await house.assertInvariants();
});
