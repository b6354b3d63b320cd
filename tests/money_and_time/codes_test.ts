import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { gridPlan } from "../support/plans.ts";
import { inHours, openSteps } from "./steps.ts";

function range(first: number, count: number) {
  return Array.from({ length: count }, (_, index) => first + index);
}

Deno.test("presale codes", async (t) => {
  await using steps = await openSteps();
  const { house } = steps;

  async function presale(limits: object = {}) {
    const event = await steps.addEvent({ testMode: true, salesOpenAt: inHours(24), plan: gridPlan(10, 10) });
    const code = await steps.addCode(event, { code: "EARLY", presale: true, ...limits });
    const tryHold = (seats: number[], server = house) =>
      server.tryHold(event, { seats, presaleCode: "EARLY" });
    const end = () => house.staffApi("DELETE", `/events/${event.slug}/promos/${code.id}`);
    return { event, tryHold, end };
  }

  async function assertBoughtOrReleased(event: { slug: string }, hold: { id: string }, seat: number) {
    const page = await house.request(`/holds/${hold.id}`);
    if ((await house.api("GET", `/holds/${hold.id}`)).status === 200) {
      assert.equal(page.status, 200);
      assert.equal(bodyOf(await house.tryCheckout(hold), 201).status, "paid");
    } else {
      await steps.edit(event, { salesOpenAt: null });
      await house.hold(event, [seat]);
    }
  }

  for (const opens of [true, false]) {
    await t.step(
      `a hold outlives its code or is released, ${opens ? "once" : "before"} sales open`,
      async () => {
        const { event, tryHold, end } = await presale();
        const hold = bodyOf(await tryHold([1]), 201);
        bodyOf(await end(), 204);
        if (opens) await steps.edit(event, { salesOpenAt: null });
        await assertBoughtOrReleased(event, hold, 1);
      },
    );
  }

  await t.step("so does one whose code runs out by the clock", async () => {
    const { event, tryHold } = await presale({ endsAt: inHours(1) });
    const hold = bodyOf(await tryHold([1]), 201);
    await house.sql`update promos set ends_at = now() where event_id = ${event.id}`;
    await steps.edit(event, { salesOpenAt: null });
    await assertBoughtOrReleased(event, hold, 1);
  });

  await t.step("so does one whose code somebody else tries to use up", async () => {
    const { event, tryHold } = await presale({ maxOrders: 1, percentOff: 10 });
    const hold = bodyOf(await tryHold([1]), 201);
    await steps.edit(event, { salesOpenAt: null });
    await house.tryCheckout(await house.hold(event, [2]), { promoCode: "EARLY" });
    await assertBoughtOrReleased(event, hold, 1);
  });

  await t.step("one for one order keeps one hold, and a released hold gives its use back", async () => {
    const { tryHold } = await presale({ maxOrders: 1 });
    const first = bodyOf(await tryHold(range(1, 10)), 201);
    for (const row of [1, 2, 3, 4]) assert.notEqual((await tryHold(range(row * 10 + 1, 10))).status, 201);
    bodyOf(await house.api("DELETE", `/holds/${first.id}`), 204);
    bodyOf(await house.tryCheckout(bodyOf(await tryHold([11]), 201)), 201);
    assert.notEqual((await tryHold([12])).status, 201);
  });

  await t.step("a hold that has run out gives its use back", async () => {
    const { tryHold } = await presale({ maxOrders: 1 });
    const { id } = bodyOf(await tryHold([1]), 201);
    assert.notEqual((await tryHold([2])).status, 201);
    await house.sql`
      with ended as (update holds set expires_at = now() where id = ${id})
      update places set held_until = now(), version = version + 1 where owner = ${id}`;
    bodyOf(await tryHold([2]), 201);
  });

  await t.step("a hold may change within the code's tickets, and not grow past them", async () => {
    const { tryHold } = await presale({ maxTickets: 3 });
    const { id } = bodyOf(await tryHold([1, 2]), 201);
    const change = (seats: number[]) => house.api("PUT", `/holds/${id}`, { seats, presaleCode: "EARLY" });
    bodyOf(await change([4, 5, 6]), 200);
    assert.notEqual((await change([4, 5, 6, 7])).status, 200);
    assert.notEqual((await tryHold([9])).status, 201);
    assert.equal(bodyOf(await house.tryCheckout({ id }), 201).tickets.length, 3);
  });

  for (const limit of [{ maxTickets: 10 }, { maxOrders: 5 }]) {
    await t.step(`of 40 clients on two servers, five get a pair with ${JSON.stringify(limit)}`, async () => {
      await using twin = await house.twin();
      const { tryHold } = await presale(limit);
      const answers = await Promise.all(
        range(0, 40).map((at) => tryHold(range(2 * at + 1, 2), at % 2 ? twin : house)),
      );
      const granted = answers.filter(({ status }) => status === 201);
      assert.equal(granted.length, 5);
      assert.ok(answers.every(({ status }) => status < 500));
      for (const { body } of granted) bodyOf(await house.tryCheckout(body), 201);
    });
  }

  for (const payment of ["test", "stripe", "offline"]) {
    await t.step(
      `a discount code on a presale hold is applied or refused, paying by ${payment}`,
      async () => {
        const { event, tryHold } = await presale();
        await steps.addCode(event, { code: "HALF", percentOff: 50 });
        const hold = bodyOf(await tryHold([1]), 201);
        assert.equal((await house.tryCheckout(hold, { payment, promoCode: "UNKNOWN" })).status, 422);
        const { status, body } = await house.tryCheckout(hold, { payment, promoCode: "HALF" });
        if (status === 201) return assert.equal(body.total, 1250);
        assert.ok(status === 409 || status === 422, `The checkout answered ${status}.`);
        bodyOf(await house.tryCheckout(hold, { payment, promoCode: "early" }), 201);
      },
    );
  }

  await house.assertInvariants();
});

Deno.test("checkouts in runs of one code, then another, then the first, never deadlock", async () => {
  await using steps = await openSteps();
  const { house } = steps;
  const event = await steps.addEvent({ testMode: true, plan: gridPlan(20, 25) });
  for (const code of ["A", "B"]) await steps.addCode(event, { code, percentOff: 10, maxOrders: 1000 });

  for (const [round, run] of [40, 30, 20, 7, 1].entries()) {
    const holds = await Promise.all(range(round * 100 + 1, 100).map((seat) => house.hold(event, [seat])));
    const answers = await Promise.all(
      holds.map((hold, at) => house.tryCheckout(hold, { promoCode: "AB"[Math.floor(at / run) % 2] })),
    );
    for (const answer of answers) assert.equal(bodyOf(answer, 201).total, 2250);
  }

  // A deadlock is tried again, so buyers only wait: it shows as a retry with PostgreSQL's code for it.
  const metrics = await house.request("/metrics", { token: house.token });
  assert.match(metrics.text, /retries/);
  assert.deepEqual(metrics.text.match(/.*40P01.*/g), null);
  const { items } = bodyOf(await house.staffApi("GET", `/events/${event.slug}/promos`), 200);
  assert.equal(items[0].ordersUsed + items[1].ordersUsed, 500);
  await house.assertInvariants();
});
