import assert from "node:assert/strict";
import { NO_SWEEPS, times } from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";

Deno.test("checking a basket out, on a pool of one connection", async (t) => {
  await using house = await openHouse({ ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const student = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1000 }];
  const play = await house.addEvent({
    prices: student,
    taxPercent: 13.5,
    bookingFee: 150,
    feeTaxPercent: 25.5,
    maxPerOrder: 3,
  });
  const opera = await house.addEvent({ prices: student, taxPercent: 10, allowOffline: true });
  let seat = 0;
  const both = async () => [await house.hold(play, [++seat]), await house.hold(opera, [seat])];
  const addPromo = async (event, body) =>
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/promos`, body), 201);

  await t.step("makes one order, with a line for each thing at its own rate, and one payment", async () => {
    const order = await house.buyBasket([[opera, [49, 50]], [play, [50]]], { language: "en-XA" });
    assert.deepEqual([order.eventId, order.total, order.language], [opera.id, 7650, "en-XA"]);
    assert.deepEqual(
      order.lines.map((
        { kind, eventId, amount, taxPercent, tax },
      ) => [kind, eventId, amount, taxPercent, tax]),
      [
        ["ticket", opera.id, 2500, 10, 228],
        ["ticket", opera.id, 2500, 10, 227],
        ["ticket", play.id, 2500, 13.5, 297],
        ["fee", play.id, 150, 25.5, 30],
      ],
    );
    assert.equal(order.tax, 455 + 297 + 30);
    assert.deepEqual(order.payments, [{ method: "test", amount: 7650 }]);
    assert.deepEqual(order.tickets.map(({ eventId, seatId }) => [eventId, seatId]), [[opera.id, 49], [
      opera.id,
      50,
    ], [play.id, 50]]);
    assert.deepEqual(await house.order(order), order);
  });

  await t.step("a repeat in any order gives the same order, and an overlapping basket none", async () => {
    const holds = await both();
    const { id } = bodyOf(await house.tryBasket(holds), 201);
    assert.equal(bodyOf(await house.tryBasket(holds.toReversed()), 200).id, id);
    assert.equal(bodyOf(await house.tryCheckout(holds[1]), 200).id, id);
    const other = await house.hold(opera, [++seat]);
    assertRefused(await house.tryBasket([other, holds[0]]), 409, "already_ordered");
    bodyOf(await house.tryCheckout(other), 201);
  });

  await t.step("is all or nothing", async () => {
    const [kept, released] = await both();
    await house.api("DELETE", `/holds/${released.id}`);
    assertRefused(await house.tryBasket([kept, released]), 410, "hold_expired");
    bodyOf(await house.tryCheckout(kept), 201);
  });

  await t.step(
    "refuses two currencies, two modes, a way of paying that one lacks, and too many holds",
    async () => {
      const [hold, other] = await both();
      for (const fields of [{ currency: "GBP" }, { testMode: false }]) {
        assertRefused(
          await house.tryBasket([hold, await house.hold(await house.addEvent(fields), [1])]),
          422,
          "mixed_basket",
        );
      }
      assertRefused(await house.tryBasket([other, hold], { payment: "offline" }), 422, "payment_unavailable");
      assertRefused(await house.tryBasket([hold, hold]), 422, "invalid_input");
      assertRefused(await house.tryBasket([]), 422, "invalid_input");
      const many = await house.tryBasket(Array.from({ length: 21 }, () => ({ id: crypto.randomUUID() })));
      assert.match(many.body.detail, /at most 20 holds/);
    },
  );

  await t.step("two holds of one event count together against its limit", async () => {
    const holds = [
      await house.hold(play, [41, 42]),
      await house.hold(play, [43, 44]),
      await house.hold(play, [45]),
    ];
    assertRefused(await house.tryBasket(holds.slice(0, 2)), 422, "too_many_seats");
    assert.equal(bodyOf(await house.tryBasket(holds.slice(1)), 201).tickets.length, 3);
  });

  await t.step("a concession names its hold where the seat id repeats", async () => {
    const holds = await both();
    assertRefused(
      await house.tryBasket(holds, { concessions: [{ seatId: seat, name: "Student" }] }),
      422,
      "invalid_input",
    );
    const concessions = [{ holdId: holds[1].id, seatId: seat, name: "Student" }];
    assert.deepEqual(
      bodyOf(await house.tryBasket(holds, { concessions }), 201).tickets.map(({ price }) => price),
      [2500, 1000],
    );
  });

  await t.step("a code discounts only its own events, and an amount comes off once", async () => {
    await addPromo(opera, { code: "HALF", percentOff: 50 });
    for (const event of [play, opera]) await addPromo(event, { code: "FIVE", amountOff: 500 });
    for (const event of [play, opera]) await addPromo(event, { code: "TENTH", percentOff: 10 });
    const prices = async (promoCode) =>
      bodyOf(await house.tryBasket(await both(), { promoCode }), 201).tickets.map(({ price }) => price);
    assert.deepEqual([await prices("half"), await prices("five"), await prices("tenth")], [[2500, 1250], [
      2000,
      2500,
    ], [2250, 2250]]);
    assertRefused(await house.tryBasket(await both(), { promoCode: "nope" }), 422, "promo_invalid");
  });

  await house.assertInvariants();
});

Deno.test("baskets that cross race without a deadlock or a half-sold order", async () => {
  await using house = await openHouse(NO_SWEEPS);
  await using twin = await house.twin();
  const [a, b] = [await house.addEvent({ allowOffline: true }), await house.addEvent({ allowOffline: true })];
  for (const event of [a, b]) {
    await house.staffApi("POST", `/events/${event.slug}/promos`, { code: "BOTH", percentOff: 10 });
  }
  const holds = await times(
    40,
    async (index) => [await house.hold(a, [index + 1]), await house.hold(b, [index + 1])],
  );

  // Each pair goes both ways round, and its second hold also with the next pair's first.
  const answers = await times(120, async (turn) => {
    const index = Math.floor(turn / 3);
    const [own, next] = [holds[index], holds[(index + 1) % 40]];
    const basket = [own, own.toReversed(), [own[1], next[0]]][turn % 3];
    const fields = { promoCode: "BOTH", payment: index % 4 ? "test" : "offline" };
    // On a slow machine some wait too long for a connection. Deadlocks are counted apart, below.
    for (let tries = 1;; tries++) {
      const answer = await (turn % 2 ? house : twin).tryBasket(basket, fields);
      if (answer.body.code !== "overloaded" || tries === 10) return answer;
    }
  });
  for (const { status, body } of answers) {
    assert.ok(status < 300 || body.code === "already_ordered", JSON.stringify(body));
  }
  const orders = answers.filter(({ status }) => status === 201).map(({ body }) => body);
  assert.ok(orders.length >= 20);
  for (const order of orders) {
    assert.deepEqual(order.tickets.map(({ eventId }) => eventId).sort(), [a.id, b.id]);
  }
  const [{ tickets, uses }] = await house.sql`
    select (select count(*) from tickets) as tickets, (select sum(orders_used) from promos) as uses`;
  assert.deepEqual([tickets, uses], [2 * orders.length, 2 * orders.length]);
  for (const server of [house, twin]) {
    assert.doesNotMatch(await server.services.metrics.registry.metrics(), /40P01/);
  }
  await house.assertInvariants();
});
