import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { gridPlan } from "../support/plans.ts";
import { inHours, openSteps, ticketIds } from "./steps.ts";

Deno.test("a hold is never charged in another currency than it was made in", async (t) => {
  await using steps = await openSteps();
  const { house, stripe } = steps;
  const checkouts = [{ payment: "stripe" }, { payment: "stripe", expectedTotal: 2500 }, {
    payment: "offline",
  }];

  for (const checkout of checkouts) {
    await t.step(JSON.stringify(checkout), async () => {
      const event = await steps.addEvent();
      const hold = await house.hold(event, [1]);
      const edit = await steps.tryEdit(event, { currency: "GBP" });
      const answer = await house.tryCheckout(hold, checkout);
      assert.ok(edit.status < 500 && answer.status < 500);
      if (edit.status === 200) assert.ok(answer.status >= 400, `${answer.body.currency} was charged.`);
      else assert.equal(bodyOf(answer, 201).currency, "EUR");
    });
  }

  await t.step("but an event with no hold and no order can change it", async () => {
    const event = await steps.addEvent();
    await house.api("DELETE", `/holds/${(await house.hold(event, [1])).id}`);
    await steps.edit(event, { currency: "GBP" });
    assert.equal(stripe.sessionOf(await steps.buyByCard(event, [1])).currency, "gbp");
  });

  await house.assertInvariants();
});

Deno.test("nothing that is over is sold online, whenever its sales close", async (t) => {
  await using steps = await openSteps();
  const { house, stripe } = steps;
  const over = (hoursAgo: number) => ({ startsAt: inHours(-hoursAgo), salesCloseAt: inHours(48) });

  for (const hoursAgo of [365 * 24, 3]) {
    await t.step(`no hold is made ${hoursAgo} hours after the start`, async () => {
      const { status, body } = await house.tryHold(await steps.addEvent(over(hoursAgo)), [1]);
      assert.deepEqual([status, body.code], [409, "not_on_sale"]);
    });
  }

  for (const payment of ["stripe", "offline"]) {
    await t.step(`an earlier hold is not checked out by ${payment}`, async () => {
      const event = await steps.addEvent();
      const hold = await house.hold(event, [1]);
      await steps.edit(event, over(3));
      const sessions = stripe.sessions.length;
      const { status } = await house.tryCheckout(hold, { payment });
      assert.ok(status === 409 || status === 410, `The checkout answered ${status}.`);
      assert.equal(stripe.sessions.length, sessions);
    });
  }

  await t.step("no ticket is exchanged into it", async () => {
    const event = await steps.addEvent();
    const order = await steps.buyByCard(event, [1]);
    const date = await steps.anotherDate(event);
    const body = { tickets: ticketIds(order), holdId: (await house.hold(date, [1])).id };
    await steps.edit(date, over(3));
    const { status } = await house.api("POST", `/orders/${order.id}/exchanges`, body);
    assert.ok(status === 409 || status === 410, `The exchange answered ${status}.`);
    assert.deepEqual(await steps.ticketStates(order), ["valid"]);
  });

  await t.step("but latecomers can buy while it runs", async () => {
    assert.equal((await steps.buyByCard(await steps.addEvent(over(0.5)), [1])).status, "paid");
  });

  await house.assertInvariants();
});

Deno.test("cancelling the card payment for a waitlist offer brings the offer back", async () => {
  await using steps = await openSteps();
  const { house } = steps;
  const event = await steps.addEvent({ plan: gridPlan(1, 2) });
  const soldOut = await steps.sellAtCounter(event, [1, 2]);
  for (const email of ["first@example.org", "second@example.org"]) {
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/waitlist`, { email, count: 2 }), 201);
  }
  await steps.refund(soldOut);
  const { links } = await mailTo(house, "first@example.org", /Seats are waiting/);
  const path = new URL(links.find((link) => link.includes("/holds/"))!).pathname;
  const offer = bodyOf(await house.api("GET", path), 200);

  for (let turn = 0; turn < 2; turn++) {
    const order = bodyOf(await house.tryCheckout(offer, { payment: "stripe" }), 201);
    assert.equal((await house.post(`/orders/${order.id}/payment`, { intent: "cancel" })).status, 303);
    await steps.settle();
    assert.equal((await house.order(order)).status, "cancelled");
    assert.deepEqual(bodyOf(await house.api("GET", path), 200), offer);
  }

  const order = await steps.pay(bodyOf(await house.tryCheckout(offer, { payment: "stripe" }), 201));
  assert.deepEqual(await steps.ticketStates(order), ["valid", "valid"]);
  await house.assertInvariants();
});
