import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { keptMail, mailTo } from "../support/fake_smtp.ts";
import { type Bought, inHours, openSteps, priced, ticketIds } from "./steps.ts";

Deno.test("a rule that bound a ticket follows it through exchanges", async (t) => {
  await using steps = await openSteps();
  const { house } = steps;

  /** Buys under `rules`, and exchanges along dates that allow everything. */
  async function boughtUnder(rules: object, exchanges: number, lastDate: object = {}) {
    const event = await steps.addEvent({ allowReturns: true, ...rules });
    let order = await steps.buyByCard(event, [1]);
    const lenient = { allowReturns: true, allowTransfers: true, changeDeadlineHours: 0 };
    for (let left = exchanges; left > 0; left--) {
      const date = await steps.anotherDate(event, { ...lenient, ...left === 1 && lastDate });
      order = await steps.exchange(order, date, [1]);
    }
    return order;
  }

  for (const exchanges of [1, 3]) {
    await t.step(`no returns, after ${exchanges}×`, async () => {
      const order = await boughtUnder({ allowReturns: false }, exchanges);
      assertRefused(await steps.tryReturn(order), 409, "change_not_allowed");
      await steps.refund(order);
    });
  }

  await t.step("no returns, after an exchange and a reseating", async () => {
    const order = await boughtUnder({ allowReturns: false }, 1);
    const move = { tickets: ticketIds(order), seats: [9] };
    const moved = bodyOf(await house.staffApi("POST", `/orders/${order.id}/reseatings`, move), 201) as Bought;
    const tickets = moved.tickets.filter(({ status }) => status === "valid");
    assertRefused(await steps.tryReturn({ ...moved, tickets }), 409, "change_not_allowed");
  });

  await t.step("no transfers", async () => {
    const order = await boughtUnder({ allowTransfers: false }, 1);
    const transfer = { ticket: order.tickets[0].id, name: "Bo", email: "bo@example.org" };
    assertRefused(
      await house.api("POST", `/orders/${order.id}/transfers`, transfer),
      409,
      "change_not_allowed",
    );
  });

  await t.step("no changes in the last 48 hours", async () => {
    const order = await boughtUnder({ changeDeadlineHours: 48 }, 1, { startsAt: inHours(24) });
    assertRefused(await steps.tryReturn(order), 409, "deadline_passed");
  });

  await t.step("but a ticket that no rule bound is returned", async () => {
    assert.equal(bodyOf(await steps.tryReturn(await boughtUnder({}, 2)), 201).amount, 2500);
  });

  await house.assertInvariants();
});

Deno.test("an exchange must be paid before the old performance starts", async (t) => {
  await using steps = await openSteps();
  let buyers = 0;

  async function begin(hoursLeft: number, payment: string) {
    const startsAt = inHours(hoursLeft);
    const event = await steps.addEvent({ startsAt, holdSeconds: 3600 });
    const old = await steps.buyByCard(event, [1], { email: `buyer-${++buyers}@example.org` });
    const order = await steps.exchange(old, await steps.anotherDate(event, priced(4000)), [1], payment);
    const assertDueInTime = ({ status, payBy }: { status: string; payBy: string }) => {
      assert.equal(status, "pending");
      assert.ok(new Date(payBy) <= new Date(`${startsAt}Z`), `It is due ${payBy}, after ${startsAt}.`);
    };
    return { old, order, assertDueInTime };
  }

  await t.step("by pay later, once the address is confirmed", async () => {
    const { old, order, assertDueInTime } = await begin(3, "offline");
    const mail = await mailTo(steps.house, order.email, /Confirm your reservation/);
    assertDueInTime(await steps.confirmAddress(order, mail));
    await steps.markPaid(order, "cash");
    assert.deepEqual([await steps.ticketStates(old), await steps.ticketStates(order)], [["void"], ["valid"]]);
  });

  for (const [payment, way] of [["offline", "pay later, before that"], ["stripe", "card"]]) {
    await t.step(`by ${way}`, async () => {
      const { order, assertDueInTime } = await begin(0.25, payment);
      assertDueInTime(order);
    });
  }

  await t.step("by a bank debit", async () => {
    const { order, assertDueInTime } = await begin(3, "stripe");
    assertDueInTime(await steps.pay(order, { delayed: true }));
  });

  await steps.house.assertInvariants();
});

Deno.test("reseating a ticket whose exchange waits for money is refused, or the exchange completes", async (t) => {
  await using steps = await openSteps();
  const { house, stripe } = steps;
  const ways: [string, string, (order: Bought) => Promise<unknown>][] = [
    ["card", "stripe", (order) => steps.pay(order)],
    ["pay-later", "offline", (order) => steps.markPaid(order, "cash")],
  ];

  for (const [way, payment, pay] of ways) {
    for (const seats of [[1], [1, 2]]) {
      await t.step(`one of ${seats.length} in a ${way} exchange`, async () => {
        const email = `${payment}-${seats.length}@example.org`;
        const event = await steps.addEvent();
        const old = await steps.buyByCard(event, seats, { email });
        const order = await steps.exchange(old, await steps.anotherDate(event, priced(4000)), seats, payment);
        const move = { tickets: ticketIds(old).slice(0, 1), seats: [9] };
        const { status } = await house.staffApi("POST", `/orders/${old.id}/reseatings`, move);
        assert.ok(status === 201 || status === 409, `The reseating answered ${status}.`);

        await pay(order);
        await steps.settle();
        assert.deepEqual(await steps.ticketStates(order), seats.map(() => "valid"));
        assert.ok(!(await steps.ticketStates(old)).includes("valid"));
        assert.equal(stripe.refunded(order), 0);
        for (const { text } of await keptMail(house, email)) assert.doesNotMatch(text, /too late/);
        await house.hold(event, [...seats, 9]);
      });
    }
  }

  await house.assertInvariants();
});

Deno.test("erasing a counter sale that has only a name reaches the orders that it was exchanged with", async (t) => {
  await using steps = await openSteps();
  const { house } = steps;
  const event = await steps.addEvent();
  const other = await steps.anotherDate(event);
  const namesake = await steps.sellAtCounter(event, [50], { name: "Greta Holm" });
  let seat = 0;

  for (const [asked, which] of ["first", "middle", "last"].entries()) {
    await t.step(`from the ${which} of three`, async () => {
      const orders = [await steps.sellAtCounter(event, [++seat], { name: "Greta Holm" })];
      for (const date of [other, event]) orders.push(await steps.exchange(orders.at(-1), date, [++seat]));
      const erased = bodyOf(await house.staffApi("POST", "/erasures", { orderId: orders[asked].id }), 200);
      const names = await Promise.all(orders.map(async (order) => (await house.order(order)).name));
      assert.deepEqual([names, erased.orders], [["", "", ""], 3]);
      assert.equal((await house.order(namesake)).name, "Greta Holm");
    });
  }

  await house.assertInvariants();
});
