import assert from "node:assert/strict";
import { cancelEvent, cancellationProgress, cancelOrders } from "@/lib/refunds/cancel_event.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { closeServices, openServices } from "@/lib/services.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { mailTo } from "@/tests/support/fake_smtp.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse, TESTER } from "@/tests/support/house.ts";
import {
  buyByCard,
  BY_CARD,
  deliverAll,
  jobsDone,
  ledgerOf,
  NO_SWEEPS,
  noticesOf,
  times,
  tryRefund,
} from "./helpers.ts";

Deno.test("cancelling an event", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const cancel = async (event: { slug: string }, message = "") =>
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/cancellation`, { message }), 202);

  await t.step("refunds and tells everyone, however they paid or have yet to", async () => {
    const event = await house.addEvent({ allowOffline: true, bookingFee: 100 });
    const card = await buyByCard(house, stripe, event, [1, 2], { email: "card@example.org" });
    bodyOf(await tryRefund(house, card, { amount: 200 }), 201);
    const cash = await house.buy(event, [3], { payment: "offline" });
    bodyOf(await house.staffApi("POST", `/orders/${cash.id}/payments`, { method: "cash" }), 201);
    const unpaid = await house.buy(event, [4], { payment: "offline" });
    const paying = await house.buy(event, [5], BY_CARD);
    const hold = await house.hold(event, [6]);

    await times(2, () => cancel(event, "The singer is ill."));
    assertRefused(await house.tryCheckout(hold), 409, "not_on_sale");
    assertRefused(await house.tryHold(event, [7]), 409, "not_on_sale");
    await jobsDone(house, "cancellations");
    stripe.pay(paying);
    await deliverAll(house, stripe);
    await jobsDone(house, "refunds");

    const orders = await Promise.all([card, cash, unpaid, paying].map((order) => house.order(order)));
    assert.deepEqual(orders.map(({ status, refunded }) => `${status} ${refunded}`), [
      "refunded 5200",
      "refunded 2600",
      "cancelled 0",
      "refunded 2600",
    ]);
    assert.deepEqual([stripe.charged(), stripe.kept()], [7800, 0]);
    for (const order of orders) {
      assert.equal((await noticesOf(house, order)).filter((topic) => topic === "event.cancelled").length, 1);
    }
    assert.match((await mailTo(house, "card@example.org", /cancel/i)).text, /The singer is ill/);
    assert.deepEqual(bodyOf(await house.staffApi("GET", `/events/${event.slug}/cancellation`), 200), {
      ...{ orders: 4, ordersLeft: 0, refundsQueued: 0 },
      ...{ refundsToHandBack: 1, ordersOwed: 0, refunded: 7600, notYetMade: 2600 },
    });
  });

  await t.step("misses no order that was being placed at that moment", async () => {
    const event = await house.addEvent();
    const holds = await times(30, (index) => house.hold(event, [index + 1]));
    bodyOf(await house.tryCheckout(holds.pop()!), 201);
    await Promise.all(
      holds.flatMap((hold, index) => [house.tryCheckout(hold), index === 10 && cancel(event)]),
    );
    await jobsDone(house, "cancellations");
    const { orders, ordersLeft, refunded } = await cancellationProgress(house.sql, event.id);
    assert.deepEqual([ordersLeft, refunded], [0, orders * 2500]);
  });

  await t.step(
    "is finished by another server if the first stops half way, with nobody refunded twice",
    async () => {
      const event = await house.addEvent();
      const orders = await times(30, (index) => house.buy(event, [index + 1]));
      await house.services.jobs.stopWork({ name: "cancellations" });
      const doomed = await openServices(
        parseConfig(house.environment),
        house.environment.DATABASE_URL,
        false,
      );
      await cancelEvent(doomed, TESTER, event.id, "");
      await cancelOrders(doomed, {
        orderIds: orders.slice(0, 10).map(({ id }) => id),
        actor: "tests",
        message: "",
      });
      await closeServices(doomed);
      assert.equal((await cancellationProgress(house.sql, event.id)).ordersLeft, 20);
      await house.assertInvariants();

      await using successor = await house.twin();
      await eventually(async () => (await cancellationProgress(successor.sql, event.id)).ordersLeft === 0);
      for (const order of orders) {
        assert.deepEqual(await ledgerOf(house, order), [
          "payment 2500",
          "refund -2500",
        ]);
      }
    },
  );

  await house.assertInvariants();
});
