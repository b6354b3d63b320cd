import assert from "node:assert/strict";
import { drawFunds, record } from "@/lib/ledger/ledger.ts";
import { lockOrder } from "@/lib/orders/read_order.ts";
import { voidTickets } from "@/lib/orders/void_tickets.ts";
import { placeWithPayment } from "@/lib/checkout/place_with_payment.ts";
import { startPayment } from "@/lib/checkout/start_payment.ts";
import { newId } from "@/lib/platform/ids.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import { buyByCard, deliverAll, ledgerOf, NO_SWEEPS, stored } from "./helpers.ts";

Deno.test("an order that an earlier one pays a part of", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const { services } = house;
  const event = await house.addEvent();
  const stock = await services.inventory.stockOf(event);

  services.payments.hooks.set("trade-in", async (tx, order, { amount, data }) => {
    const { oldId, refuse } = data as { oldId: string; refuse: boolean };
    const old = await lockOrder(tx, oldId);
    await voidTickets(tx, services, old, old.tickets, "exchanged");
    const [funds] = await drawFunds(tx, oldId, amount);
    const entry = { ...funds, eventId: event.id, kind: "moved" };
    await record(tx, [{ ...entry, orderId: oldId, amount: -amount }, { ...entry, orderId: order.id }]);
    if (refuse) throw new Refusal("conflict", "refused", "No.");
  });

  async function tradeIn(seat: number, refuse: boolean) {
    const old = await buyByCard(house, stripe, event, [seat]);
    const { id: holdId } = await house.hold(event, [seat + 1, seat + 2]);
    const request = {
      orderId: newId(event.id),
      holdId,
      name: "Ada",
      email: "ada@example.org",
      payment: "stripe",
    };
    const credit = { amount: 2500, hook: "trade-in", data: { oldId: old.id, refuse } };
    const { order } = await services.db.transaction(
      {},
      (tx) => placeWithPayment(tx, services, stock, { ...request, channel: "web" }, credit),
    );
    stripe.pay(await startPayment(services, order));
    await deliverAll(house, stripe);
    return { old, order };
  }

  await t.step("is charged the difference, and a dispute follows the money to it", async () => {
    const { old, order } = await tradeIn(1, false);
    assert.deepEqual([order.total, stripe.charged(order)], [5000, 2500]);
    stripe.dispute(old);
    await deliverAll(house, stripe);
    assert.deepEqual(await ledgerOf(house, order), ["moved 2500", "payment 2500", "dispute -2500"]);
    assert.deepEqual(await ledgerOf(house, old), ["payment 2500", "moved -2500"]);
  });

  await t.step("gets its money back if the hook refuses, and all that the hook did is undone", async () => {
    const { old, order } = await tradeIn(4, true);
    await eventually(() => stripe.refunded(order) === 2500);
    assert.equal((await stored(house, order)).status, "refunded");
    assert.equal((await stored(house, old)).tickets[0].status, "valid");
    await house.hold(event, [5, 6]);
  });

  await house.assertInvariants();
});
