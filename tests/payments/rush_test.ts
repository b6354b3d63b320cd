import assert from "node:assert/strict";
import { endOverdueOrders, reconcilePayments } from "@/lib/checkout/reconcile.ts";
import { pageOpeners } from "@/lib/checkout/start_payment.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { StripeRefusal } from "@/tests/support/fake_stripe_account.ts";
import { type House, openHouse } from "@/tests/support/house.ts";
import { Cluster } from "../outages/cluster.ts";
import {
  block,
  buyByCard,
  BY_CARD,
  deliverAll,
  jobsDone,
  NO_SWEEPS,
  passDeadline,
  stored,
  tryRefund,
} from "./helpers.ts";

async function orderOf(house: House, hold: { id: string }) {
  const id = await eventually(async () =>
    (await house.sql`select id from orders where ${hold.id} = any(hold_ids)`)[0]?.id
  );
  return await getOrder(house.services.db, id);
}

Deno.test("a card order keeps its turn", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS, OUTSIDE_TIMEOUT_MS: "3000" });
  const event = await house.addEvent();
  const isAskedFor = async ({ id }: { id: string }) =>
    (await house.sql`select from payment_requests where order_id = ${id} and asked_until is not null`).length;
  const getsItsPage = async (order: { id: string }) => {
    assert.equal((await stored(house, order)).status, "pending");
    await block(house, "stripe open", false);
    await eventually(async () => (await stored(house, order)).paymentUrl);
  };

  await t.step("when its time runs out while Stripe says too many", async () => {
    stripe.fault = async () => {
      stripe.fault = () => undefined;
      await block(house, "stripe open");
      throw new StripeRefusal(429, "rate_limit", "Too many requests.");
    };
    const hold = await house.hold(event, [1]);
    assertRefused(await house.tryCheckout(hold, BY_CARD), 503, "payment_waiting");
    await getsItsPage(await orderOf(house, hold));
  });

  await t.step("when the database fails between two tries", async () => {
    await block(house, "stripe open", false);
    // The pace notes "too many" only once a second.
    await stripe.pause(1_000);
    const refused = Promise.withResolvers<void>();
    const locked = Promise.withResolvers<void>();
    stripe.fault = async () => {
      stripe.fault = () => undefined;
      refused.resolve();
      await locked.promise;
      throw new StripeRefusal(429, "rate_limit", "Too many requests.");
    };
    const answer = house.tryCheckout(await house.hold(event, [2]), BY_CARD);
    await Promise.race([refused.promise, answer]);
    await house.sql.begin(async (tx) => {
      await tx`select from paces for update`;
      locked.resolve();
      await eventually(async () =>
        (await house.sql`
          select pg_cancel_backend(pid) from pg_stat_activity
          where datname = current_database() and wait_event_type = 'Lock'`).length
      );
    });
    assert.notEqual((await answer).body.code, "provider_unavailable");
  });

  await t.step("when the process that was about to ask for its page stops", async () => {
    await block(house, "stripe open");
    const hold = await house.hold(event, [3]);
    const answer = house.tryCheckout(hold, BY_CARD);
    const order = await orderOf(house, hold);
    await eventually(() => isAskedFor(order));
    await pageOpeners(house.services).get("stripe")!.stop();
    await answer;
    await using _next = await house.twin();
    await getsItsPage(order);
  });

  await t.step("when its deadline passed while no process was running", async () => {
    const hold = await house.hold(event, [4]);
    await house.post(`/holds/${hold.id}`, { name: "Ada", email: "ada@example.org", ...BY_CARD });
    const order = await orderOf(house, hold);
    await house.services.timers.stop();
    await passDeadline(house, order, 30);
    await endOverdueOrders(house.services);
    await using _next = await house.twin();
    await getsItsPage(order);
  });

  await house.assertInvariants();
});

Deno.test("in a rush", async (t) => {
  await using stripe = new FakeStripe();
  // On a shared server, another test's long transaction would keep dead index entries in every scan's way.
  await using cluster = await Cluster.create();
  await cluster.start();
  await using house = await openHouse({
    DATABASE_URL: cluster.url,
    ...stripe.settings,
    ...NO_SWEEPS,
    BREAKER_FAILURES: "1",
    DATABASE_POOL_SIZE: "1",
    OUTSIDE_TIMEOUT_MS: "20000",
  });
  const event = await house.addEvent();

  await t.step("plans that were made on empty tables do not read earlier orders", async () => {
    await house.services.timers.stop();
    for (const table of ["order_parts", "payment_requests"]) {
      await house.sql`alter table ${house.sql(table)} set (autovacuum_enabled = false)`;
    }
    for (let seat = 1; seat <= 24; seat++) await buyByCard(house, stripe, event, [seat]);
    await house.sql`select pg_stat_force_next_flush()`;
    const wasteful = await house.sql`
      select indexrelname, idx_scan, idx_tup_read from pg_stat_user_indexes
      where idx_tup_read > idx_scan * case indexrelname when 'order_parts_pkey' then 2.5 when 'payment_requests_turn_idx' then 6 end`;
    assert.deepEqual([...wasteful], []);
  });

  await t.step("a payment whose webhook is lost is found while its seats are still kept", async () => {
    const order = await house.buy(event, [30], BY_CARD);
    stripe.pay(order);
    stripe.outbox.length = 0;
    const reconcileWith = async (left: string) => {
      await house.sql`update orders set pay_by = now() + ${left}::text::interval where id = ${order.id}`;
      await house.sql`update payment_requests set check_at = now() where order_id = ${order.id}`;
      await reconcilePayments(house.services);
      return (await stored(house, order)).status;
    };
    assert.equal(await reconcileWith("5 minutes"), "pending");
    assert.equal(await reconcileWith("50 seconds"), "paid");
  });

  await t.step(
    "the news of a refund of our own costs no call, and that of any other is followed up",
    async () => {
      const order = await buyByCard(house, stripe, event, [32]);
      bodyOf(await tryRefund(house, order, { amount: 100 }), 201);
      await jobsDone(house, "refunds");
      const calls = stripe.calls.length;
      await deliverAll(house, stripe);
      assert.equal(stripe.calls.length, calls);

      stripe.createRefund(stripe.refunds.at(-1)!.payment_intent, 100, {});
      await deliverAll(
        house,
        stripe,
        stripe.outbox.splice(0).filter(({ type }) => type === "charge.refunded"),
      );
      assert.equal((await stored(house, order)).refunded, 200);
    },
  );

  await t.step("a buyer who stops waiting for a look does not open the breaker", async () => {
    const order = await house.buy(event, [31], BY_CARD);
    const leaving = new AbortController();
    stripe.fault = () => (leaving.abort(), stripe.pause(60_000));
    const provider = house.services.payments.providers.get("stripe")!;
    await assert.rejects(provider.look(stripe.sessions.at(-1)!.id, { signal: leaving.signal }));
    stripe.fault = () => undefined;
    assert.equal(provider.isDown(), false);
    assert.equal((await stored(house, order)).status, "pending");
  });
});

Deno.test("an amount that cannot be sent to Stripe is refused, and waits for no turn", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const event = await house.addEvent({ currency: "MGA", prices: [{ category: "*", amount: 2550 }] });
  const hold = await house.hold(event, [1]);
  assertRefused(await house.tryCheckout(hold, BY_CARD), 422, "payment_rejected");
  bodyOf(await house.tryCheckout(hold), 201);
});
