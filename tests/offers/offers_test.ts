import assert from "node:assert/strict";
import { sellHolds } from "@/lib/box_office/sell.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";

interface Sold {
  id: string;
  tickets: { id: string; eventId: number }[];
}

Deno.test("pick your own", async (t) => {
  await using house = await openHouse();
  const rules = { allowReturns: true, allowExchanges: true };
  const events = await Promise.all(
    [4000, 3000, 2000, 1000, 100].map((amount, at) =>
      house.addEvent({
        ...rules,
        title: `Show ${at}`,
        plan: gridPlan(10, 10),
        prices: [{ category: "*", amount }],
        taxPercent: 5 * at,
      })
    ),
  );
  const [a, b, c, d, cheap] = events;
  const steps = [{ shows: 3, percentOff: 10 }, { shows: 4, percentOff: 20 }];
  const offer = { name: "Pick three", shows: events.map(({ showId }) => showId), steps };
  bodyOf(await house.staffApi("POST", "/offers", offer), 201);
  let seat = 0;
  const buy = (nights: typeof events, fields = {}) =>
    house.buyBasket(nights.map((night) => [night, [++seat]]), fields);
  const of = (
    order: Sold,
    { id }: { id: number },
  ) => [order.tickets.find(({ eventId }) => eventId === id)!.id];
  const giveBack = (order: Sold, event: { id: number }, fields = {}) =>
    house.api("POST", `/orders/${order.id}/returns`, { tickets: of(order, event), ...fields });
  const refunded = async (order: Sold, event: { id: number }) => {
    const before = (await house.order(order)).refunded;
    bodyOf(await giveBack(order, event), 201);
    return (await house.order(order)).refunded - before;
  };

  await t.step("a step that gives less for more is refused", async () => {
    const odd = [{ shows: 2, percentOff: 10 }, { shows: 3, percentOff: 5 }];
    assert.equal((await house.staffApi("POST", "/offers", { ...offer, steps: odd })).status, 422);
  });

  await t.step("it applies by itself, to matching seats of different shows", async () => {
    assert.equal((await buy([a, b])).total, 7000);
    assert.equal((await buy([a, b, c])).total, 8100);
    assert.equal((await buy([a, b, c, d])).total, 8000);
    assert.equal((await buy([a, a, b])).total, 11000);
    assert.equal((await buy([a, a, b, c])).total, 12100);
  });

  await t.step("a code is used only if it saves more", async () => {
    for (const [code, percentOff, total] of [["SMALL", 5, 8100], ["BIG", 50, 7000]] as const) {
      bodyOf(await house.staffApi("POST", `/events/${a.slug}/promos`, { code, percentOff }), 201);
      assert.equal((await buy([a, b, c], { promoCode: code })).total, total);
    }
  });

  await t.step("the basket says what more shows would save", async () => {
    const hold = await house.hold(b, [++seat]);
    assert.match((await house.request(`/holds/${hold.id}`)).text, /2 more shows to get 10% off.*3\.00/);
  });

  await t.step("in any order of returns, what stays costs what it would alone", async () => {
    const [first, second] = [await buy([a, b, c, d]), await buy([a, b, c, d])];
    assertRefused(await giveBack(first, b, { expectedDiscountLost: 0 }), 409, "discount_changed");
    assert.deepEqual([await refunded(first, b), await refunded(first, c)], [1700, 1300]);
    assert.deepEqual([await refunded(second, c), await refunded(second, b)], [800, 2200]);
    assert.deepEqual([await refunded(first, a), await refunded(first, d)], [4000, 1000]);
  });

  await t.step("a spare seat takes the place of one that is returned", async () => {
    assert.equal(await refunded(await buy([a, a, b, c]), a), 4000);
  });

  await t.step("the page asks first", async () => {
    const order = await buy([a, b, c]);
    const send = (fields = {}) =>
      house.post(`/orders/${order.id}/return`, { ticket: of(order, c)[0], ...fields });
    assert.match((await send()).text, /lose .?7\.00 of their discount.*11\.00 back/);
    assert.equal((await send({ discountLost: "700" })).status, 303);
    assert.match((await house.request(`/orders/${order.id}`)).text, /7\.00[^€]*· Lost discount/);
  });

  await t.step("a ticket that is worth less than the discount that it earns cannot go alone", async () => {
    assertRefused(await giveBack(await buy([a, b, cheap]), cheap), 409, "discount_lost");
  });

  await t.step("an exchanged ticket keeps its discount, and stays in its set", async () => {
    for (const returned of ["new", "old"]) {
      const order = await buy([a, b, c]);
      const body = { tickets: of(order, a), holdId: (await house.hold(a, [++seat])).id, payment: "test" };
      const next = bodyOf(await house.api("POST", `/orders/${order.id}/exchanges`, body), 201);
      assert.equal(next.total, 3600);
      if (returned === "new") assert.equal(await refunded(next, a), 3100);
      else assert.deepEqual([await refunded(order, c), await refunded(next, a)], [1100, 4000]);
    }
  });

  await t.step("so does one that staff move, after it has lost a step", async () => {
    const order = await buy([a, b, c, d]);
    assert.equal(await refunded(order, c), 800);
    const move = { event: a.slug, tickets: of(order, a), seats: [++seat] };
    const next = bodyOf(await house.staffApi("POST", `/orders/${order.id}/moves`, move), 201);
    assert.equal(next.total, 3600);
    assert.equal(await refunded(next, a), 3200);
  });

  await t.step("a booking that drops a show pays the full price for the rest", async () => {
    const holds = await Promise.all([a, b, c].map(async (event) => (await house.hold(event, [++seat])).id));
    const { order } = await sellHolds(house.services, TESTER, holds, { payment: "collection", name: "Ada" });
    assert.equal(order.due, 8100);
    const answer = await house.staffApi("POST", `/orders/${order.id}/drops`, { tickets: of(order, c) });
    assert.ok(answer.status < 300, answer.text);
    assert.equal((await house.order(order)).due, 7000);
  });

  await t.step("a cancelled night costs no discount, and goes on counting", async () => {
    const order = await buy([a, b, c, d]);
    bodyOf(await house.staffApi("POST", `/events/${d.slug}/cancellation`, {}), 202);
    await eventually(async () => (await house.order(order)).refunded === 800);
    assert.equal(await refunded(order, c), 900);
  });

  await house.assertInvariants();
});
