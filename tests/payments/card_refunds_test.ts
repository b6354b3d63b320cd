import assert from "node:assert/strict";
import { payOwed } from "@/lib/refunds/refund.ts";
import { listRefunds } from "@/lib/refunds/return_money.ts";
import { sendRefund } from "@/lib/refunds/send_refund.ts";
import { stuckOrders } from "@/lib/system/stuck_orders.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse, TESTER } from "@/tests/support/house.ts";
import {
  buyByCard,
  BY_CARD,
  deliverAll,
  jobsDone,
  ledgerOf,
  NO_SWEEPS,
  stored,
  tryRefund,
} from "./helpers.ts";

Deno.test("money going back through Stripe", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({
    ...stripe.settings,
    ...NO_SWEEPS,
    OUTSIDE_RETRIES: "0",
    DATABASE_POOL_SIZE: "1",
  });
  const event = await house.addEvent({ testMode: false });
  let seat = 0;
  const buy = () => buyByCard(house, stripe, event, [++seat]);
  const statuses = async (order: { id: string }) =>
    (await listRefunds(house.sql, await stored(house, order))).map(({ status }) => status);
  const refundAll = async (order: { id: string; tickets: { id: string }[] }) => {
    bodyOf(await tryRefund(house, order, { tickets: order.tickets.map(({ id }) => id) }), 201);
    await jobsDone(house, "refunds");
  };

  await t.step("¥3,000, 2.500 dinars and 3,000 krónur are shown, charged and refunded as such", async () => {
    const cases = [["JPY", 3000, 3000, /¥3,000(?!\.)/], ["KWD", 2500, 2500, /KWD\s2\.500/], [
      "ISK",
      3000,
      300_000,
      /ISK\s3,000(?!\.)/,
    ]] as const;
    for (const [currency, amount, atStripe, shown] of cases) {
      const order = await buyByCard(
        house,
        stripe,
        await house.addEvent({ currency, prices: [{ category: "*", amount }] }),
        [1],
      );
      assert.deepEqual([order.status, stripe.charged(order)], ["paid", atStripe]);
      assert.match((await house.request(`/orders/${order.id}`)).text, shown);
      await refundAll(order);
      assert.equal(stripe.refunded(order), atStripe);
    }
  });

  await t.step("webhooks about our own refund count it once", async () => {
    const order = await buy();
    await refundAll(order);
    await deliverAll(house, stripe);
    assert.deepEqual(await ledgerOf(house, order), ["payment 2500", "refund -2500"]);
    assert.deepEqual([await statuses(order), (await stored(house, order)).flag], [["done"], null]);
  });

  await t.step(
    "a retry after Stripe has forgotten the key finds the refund instead of repeating it",
    async () => {
      const order = await buy();
      stripe.fault = ({ method }) => {
        stripe.forgetIdempotencyKeys();
        return method === "POST" ? "lose_answer" : undefined;
      };
      bodyOf(await tryRefund(house, order, { amount: 500 }), 201);
      await eventually(async () => (await statuses(order))[0] === "done");
      stripe.fault = () => undefined;
      assert.equal(stripe.refunded(order), 500);
    },
  );

  await t.step("a refund that fails later is owed, flagged, and can be sent again", async () => {
    const order = await buy();
    await refundAll(order);
    stripe.finishRefund(stripe.refunds.at(-1)!, "failed");
    await deliverAll(house, stripe, stripe.outbox.splice(0).reverse());
    const { owed, refunded } = await stored(house, order);
    assert.deepEqual([owed, refunded, await statuses(order)], [2500, 0, ["failed"]]);
    assert((await stuckOrders(house.sql)).some(({ reference }) => reference === order.reference));
    await house.assertInvariants();

    await payOwed(house.services, TESTER, order.id, "provider");
    await assert.rejects(payOwed(house.services, TESTER, order.id, "by_hand"), { code: "nothing_owed" });
    await jobsDone(house, "refunds");
    assert.deepEqual([stripe.kept(order), (await stored(house, order)).flag], [0, null]);
  });

  await t.step(
    "a slow refund is watched even if no webhook comes, and staff can pay a failed one by hand",
    async () => {
      const order = await buy();
      stripe.refundStatus = "pending";
      await refundAll(order);
      stripe.refundStatus = "succeeded";
      const [{ id, status }] = await listRefunds(house.sql, await stored(house, order));
      assert.equal(status, "sent");
      stripe.finishRefund(stripe.refunds.at(-1)!, "failed");
      await sendRefund(house.services, id);
      await payOwed(house.services, TESTER, order.id, "by_hand");
      assert.deepEqual([await statuses(order), stripe.refunded(order)], [["failed", "done"], 0]);
    },
  );

  await t.step("a refund in Stripe's dashboard enters the ledger, even ahead of its payment", async () => {
    const order = await house.buy(event, [++seat], BY_CARD);
    stripe.pay(order);
    stripe.outbox.length = 0;
    stripe.refundInDashboard(order, 1000);
    await deliverAll(house, stripe);
    assert.deepEqual(await ledgerOf(house, order), ["payment 2500", "provider_refund -1000"]);
    const { flag, refunded, tickets } = await stored(house, order);
    assert.deepEqual([refunded, tickets[0].status], [1000, "valid"]);
    assert.equal(flag, "provider_refund");
    assertRefused(await tryRefund(house, order, { amount: 1501 }), 409, "refund_too_large");
  });

  await t.step("the same money refunded there and here goes back once", async () => {
    const order = await buy();
    stripe.refundInDashboard(order, 2500);
    await refundAll(order);
    await deliverAll(house, stripe);
    const { owed, refunded } = await stored(house, order);
    assert.deepEqual([owed, refunded, stripe.refunded(order)], [0, 2500, 2500]);
  });

  await t.step("a dispute takes the money and flags the order; winning gives it back", async () => {
    const [won, lost, inquiry] = [await buy(), await buy(), await buy()];
    const disputes = [
      stripe.dispute(won),
      stripe.dispute(lost),
      stripe.dispute(inquiry, "warning_needs_response"),
    ];
    await deliverAll(house, stripe);
    assert.equal((await stored(house, won)).flag, "dispute");
    assertRefused(await tryRefund(house, won, { amount: 1 }), 409, "refund_too_large");
    stripe.closeDispute(disputes[0], "won");
    stripe.closeDispute(disputes[1], "lost");
    await deliverAll(house, stripe);
    assert.deepEqual(await ledgerOf(house, won), ["payment 2500", "dispute -2500", "dispute_won 2500"]);
    assert.deepEqual(await ledgerOf(house, lost), ["payment 2500", "dispute -2500"]);
    assert.deepEqual(await ledgerOf(house, inquiry), ["payment 2500"]);
    bodyOf(await tryRefund(house, won, { amount: 2500 }), 201);
  });

  await t.step("news of a dispute that comes after news of winning it moves nothing", async () => {
    const order = await buy();
    stripe.closeDispute(stripe.dispute(order), "won");
    for (const webhook of stripe.outbox.splice(0).reverse()) await deliverAll(house, stripe, [webhook]);
    assert.deepEqual(await ledgerOf(house, order), ["payment 2500"]);
  });

  await t.step("money won back for a ticket that was voided meanwhile is owed to the buyer", async () => {
    const order = await buy();
    const dispute = stripe.dispute(order);
    await deliverAll(house, stripe);
    await refundAll(order);
    stripe.closeDispute(dispute, "won");
    await deliverAll(house, stripe);
    assert.equal((await stored(house, order)).owed, 2500);
  });

  await house.assertInvariants();
});
