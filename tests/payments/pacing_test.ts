import assert from "node:assert/strict";
import { Pace } from "@/lib/platform/pace.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { StripeRefusal } from "@/tests/support/fake_stripe_account.ts";
import { openHouse } from "@/tests/support/house.ts";
import {
  block,
  buyByCard,
  BY_CARD,
  deliverAll,
  jobsDone,
  NO_SWEEPS,
  stored,
  times,
  tryRefund,
} from "./helpers.ts";

Deno.test("a pace", async (t) => {
  await using house = await openHouse(NO_SWEEPS);
  const { db } = house.services;

  await t.step("is shared by all who use its name, and never goes faster than its rate", async () => {
    const paces = [1, 2, 3].map(() => new Pace(db, { name: "shared", perSecond: 100 }));
    const startedMs = performance.now();
    await times(31, (index) => paces[index % 3].turn());
    assert.ok(performance.now() - startedMs >= 290);
  });

  await t.step(
    "serves the urgent first, each kind in order of arrival, and forgets who has left",
    async () => {
      const pace = new Pace(db, { name: "order", perSecond: 200 });
      const served: string[] = [];
      const leaving = new AbortController();
      const turns = ["a", "B", "c", "D", "E"].map((name) =>
        pace.turn({ urgent: name < "a", signal: name === "D" ? leaving.signal : undefined }).then(() =>
          served.push(name)
        )
      );
      leaving.abort();
      await Promise.allSettled(turns);
      assert.equal(served.join(""), "BEac");
    },
  );

  await t.step("slows everywhere to what the service takes, and comes back by itself", async () => {
    const [pace, other] = [1, 2].map(() => new Pace(db, { name: "slowed", perSecond: 100 }));
    await pace.turn();
    await Promise.all(Array.from({ length: 20 }, () => pace.answered(false)).concat(pace.answered(true)));
    const rate = await other.currentRate();
    assert.ok(rate > 80 && rate < 99, String(rate));
    await house.sql`update paces set slowed_to = 1, slowed_at = now() - interval '1 minute'`;
    assert.equal(await other.currentRate(), 100);
  });
});

Deno.test("buyers who must wait for a payment page", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({
    ...stripe.settings,
    STRIPE_CALLS_PER_SECOND: "10",
    OUTSIDE_CONCURRENCY: "1",
  });
  await using impatient = await house.twin({ OUTSIDE_TIMEOUT_MS: "1000" });
  const event = await house.addEvent({ holdSeconds: 300 });
  const orderOf = async (hold: { id: string }) =>
    (await house.sql<{ id: string }[]>`select order_id as id from holds where id = ${hold.id}`)[0];
  await block(house, "stripe open");
  const holds = await times(4, (index) => house.hold(event, [index + 1]));
  const buyer = { name: "Ada", email: "ada@example.org", payment: "stripe" };

  await t.step("are told so: a program by 503, and a browser by a page that moves on by itself", async () => {
    const answer = await impatient.tryCheckout(holds[0], BY_CARD);
    assertRefused(answer, 503, "payment_waiting");
    assert.ok(Number(answer.headers.get("retry-after")) >= 1);
    const [posted] = await Promise.all([
      house.post(`/holds/${holds[1].id}`, buyer),
      eventually(async () => (await orderOf(holds[1])).id)
        .then(() => Promise.all(holds.slice(2).map((hold) => impatient.tryCheckout(hold, BY_CARD)))),
    ]);
    const page = await house.request(posted.headers.get("location")!);
    assert.match(page.text, /1 buyer is ahead of you/);
    assert.match(page.headers.get("refresh")!, /^\d+; url=\/orders\/[\w-]+\/payment$/);
    assert.equal(stripe.calls.length, 0);
  });

  await t.step("keep their seats past any deadline", async () => {
    await house.sql`update orders set pay_by = now() + interval '25 seconds'`;
    await house
      .sql`update places set held_until = now() + interval '25 seconds', version = version + 1 where state = 'held'`;
    await eventually(async () =>
      (await house.sql`select from places where held_until > now() + interval '30 seconds'`).length === 4
    );
  });

  await t.step("may give up, and then cost no call", async () => {
    const { id } = await orderOf(holds[3]);
    assert.equal(
      (await house.post(`/orders/${id}/payment`, { intent: "cancel" })).headers.get("location"),
      `/holds/${holds[3].id}`,
    );
    assert.equal(stripe.calls.length, 0);
  });

  await t.step("get their pages without asking again, and their time to pay starts then", async () => {
    const freedAtMs = Date.now();
    await block(house, "stripe open", false);
    const orders = await Promise.all(holds.slice(0, 3).map(orderOf));
    for (const order of orders) {
      const { payBy } = await eventually(async () =>
        (await house.order(order)).paymentUrl && house.order(order)
      );
      assert.ok(Date.parse(payBy) >= freedAtMs + 299_000);
    }
    assert.equal(bodyOf(await house.tryCheckout(holds[0], BY_CARD), 200).id, orders[0].id);
    const page = await house.request(`/orders/${orders[1].id}/payment`);
    assert.equal(page.headers.get("refresh"), `0; url=${(await house.order(orders[1])).paymentUrl}`);
    assert.equal((await stored(house, await house.order(orders[2]))).status, "pending");
  });

  await house.assertInvariants();
});

Deno.test("pages are opened in order of arrival", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({
    ...stripe.settings,
    ...NO_SWEEPS,
    STRIPE_CALLS_PER_SECOND: "30",
    OUTSIDE_CONCURRENCY: "1",
  });
  const event = await house.addEvent();
  const holds = await times(12, (index) => house.hold(event, [index + 1]));
  // One by one, since of two that are placed at once the later number may commit first.
  await block(house, "stripe open");
  const answers: Promise<unknown>[] = [];
  for (const hold of holds) {
    answers.push(house.tryCheckout(hold, BY_CARD));
    await eventually(async () => (await house.sql`select from orders`).length === answers.length);
  }
  await block(house, "stripe open", false);
  await Promise.all(answers);
  await eventually(() => stripe.sessions.length === holds.length);
  const placed = await house.sql`select reference from orders order by number`;
  assert.deepEqual(
    stripe.sessions.map((session) => session.client_reference_id),
    placed.map(({ reference }) => reference),
  );
});

Deno.test("when Stripe says too many", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({
    ...stripe.settings,
    ...NO_SWEEPS,
    BREAKER_FAILURES: "1",
    JOB_RETRIES: "0",
  });
  const event = await house.addEvent();
  function refuseNext(count: number, status: number) {
    stripe.fault = () => {
      if (count-- > 0) throw new StripeRefusal(status, "rate_limit", "Too many requests.");
    };
  }

  await t.step("the breaker stays shut, the pace slows, and the buyer gets a page", async () => {
    refuseNext(7, 429);
    assert.ok((await house.buy(event, [1], BY_CARD)).paymentUrl);
    assert.deepEqual(house.services.outside.breakers(), [{ service: "stripe", state: "closed" }]);
    assert.equal(
      (await house.sql`select from paces where name = 'stripe open' and slowed_to < 9500`).length,
      1,
    );
  });

  for (const [status, seat] of [[429, 2], [400, 3]]) {
    await t.step(`as ${status}, a refund neither fails nor uses up its retries`, async () => {
      const order = await buyByCard(house, stripe, event, [seat]);
      refuseNext(7, status);
      bodyOf(await tryRefund(house, order, { amount: 100 }), 201);
      await eventually(() => stripe.refunded(order) === 100);
      await jobsDone(house, "refunds");
      assert.equal((await stored(house, order)).flag, null);
    });
  }

  await t.step("refunds that wait their turn keep no buyer waiting", async () => {
    const order = await buyByCard(house, stripe, event, [4]);
    await block(house, "stripe background");
    bodyOf(await tryRefund(house, order, { amount: 100 }), 201);
    stripe.pay(await house.buy(event, [5], BY_CARD));
    await deliverAll(house, stripe);
    assert.equal(stripe.refunded(order), 0);
    await block(house, "stripe background", false);
    await eventually(() => stripe.refunded(order) === 100);
  });

  await house.assertInvariants();
});
