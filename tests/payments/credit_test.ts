import assert from "node:assert/strict";
import { bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import { buyByCard, deliverAll, ledgerOf, NO_SWEEPS, stored, tryRefund } from "./helpers.ts";

Deno.test("an order that an earlier one pays a part of", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const event = await house.addEvent({
    prices: [{ category: "*", amount: 2500 }, { category: "*", name: "Gold", amount: 5000 }],
  });

  async function startExchange(seat: number) {
    const old = await buyByCard(house, stripe, event, [seat]);
    const { id: holdId } = await house.hold(event, [seat + 1]);
    const body = {
      tickets: [old.tickets[0].id],
      holdId,
      payment: "stripe",
      concessions: [{ seatId: seat + 1, name: "Gold" }],
    };
    return { old, order: bodyOf(await house.api("POST", `/orders/${old.id}/exchanges`, body), 201) };
  }

  await t.step("is charged the difference, and a dispute follows the money to it", async () => {
    const { old, order } = await startExchange(1);
    stripe.pay(order);
    await deliverAll(house, stripe);
    assert.deepEqual([order.total, order.due, stripe.charged(order)], [5000, 2500, 2500]);
    assert.deepEqual((await house.order(order)).payments, [{ method: "exchange", amount: 2500 }, {
      method: "stripe",
      amount: 2500,
    }]);
    stripe.dispute(old);
    await deliverAll(house, stripe);
    assert.deepEqual(await ledgerOf(house, order), ["exchange 2500", "payment 2500", "dispute -2500"]);
    assert.deepEqual(await ledgerOf(house, old), ["payment 2500", "exchange -2500"]);
  });

  await t.step("gets its money back if the credit has shrunk, and the old ticket stays", async () => {
    const { old, order } = await startExchange(4);
    bodyOf(await tryRefund(house, old, { amount: 100 }), 201);
    stripe.pay(order);
    await deliverAll(house, stripe);
    await eventually(() => stripe.refunded(order) === 2500);
    assert.equal((await stored(house, order)).status, "refunded");
    assert.equal((await stored(house, old)).tickets[0].status, "valid");
    await house.hold(event, [5]);
  });

  await house.assertInvariants();
});
