import assert from "node:assert/strict";
import { endOverdueOrders } from "@/lib/checkout/reconcile.ts";
import {
  buyByCard,
  BY_CARD,
  deliverAll,
  jobsDone,
  NO_SWEEPS,
  passDeadline,
  tryRefund,
} from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import {
  anotherDate,
  type Bought,
  idsOf,
  pricedAt,
  statesOf,
  tryExchange,
  tryReturn,
  tryScan,
  tryTransfer,
} from "./helpers.ts";

Deno.test("an exchange that waits for its money", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS, OUTSIDE_RETRIES: "0" });

  async function begin(payment = "stripe") {
    const event = await house.addEvent({ allowReturns: true, allowOffline: true });
    const dear = await anotherDate(house, event, pricedAt(4000));
    const old = await buyByCard(house, stripe, event, [1]);
    const order = bodyOf(await tryExchange(house, old, await house.hold(dear, [1]), { payment }), 201);
    return { event, dear, old, order };
  }
  async function pay(order: Bought & { paymentUrl: string; reference: string }) {
    assert(stripe.pay(order));
    await deliverAll(house, stripe);
    await jobsDone(house, "refunds");
  }

  await t.step(
    "keeps the old seat until it comes, and a chain refunds each card payment exactly",
    async () => {
      const { event, old, order } = await begin();
      assert.deepEqual([order.status, await statesOf(house, old)], ["pending", ["valid"]]);
      assertRefused(await house.tryHold(event, [1]), 409, "seat_taken");
      assertRefused(await tryReturn(house, old), 409, "exchange_pending");
      assertRefused(await tryTransfer(house, old), 409, "exchange_pending");
      assertRefused(await tryExchange(house, old, await house.hold(event, [2])), 409, "exchange_pending");
      await pay(order);
      assert.deepEqual([await statesOf(house, old), await statesOf(house, order)], [["void"], ["valid"]]);
      assert.equal(stripe.charged(order), 1500);

      const last = bodyOf(await tryExchange(house, order, await house.hold(event, [3])), 201);
      assert.equal(bodyOf(await tryReturn(house, last), 201).amount, 2500);
      await jobsDone(house, "refunds");
      assert.deepEqual([stripe.refunded(old), stripe.refunded(order)], [2500, 1500]);
    },
  );

  const meanwhile: Record<string, (start: Awaited<ReturnType<typeof begin>>) => Promise<{ status: number }>> =
    {
      "the old ticket was refunded": ({ old }) => tryRefund(house, old, { tickets: idsOf(old) }),
      "part of its price was refunded": ({ old }) => tryRefund(house, old, { amount: 1 }),
      "it was scanned": ({ event, old }) => tryScan(house, event, old.tickets[0]),
      "its event was cancelled": ({ event }) =>
        house.staffApi("POST", `/events/${event.slug}/cancellation`, {}),
    };
  for (const [what, happen] of Object.entries(meanwhile)) {
    await t.step(`sends the payment back if ${what} meanwhile`, async () => {
      const start = await begin();
      assert((await happen(start)).status < 300);
      await pay(start.order);
      assert.deepEqual([await statesOf(house, start.order), stripe.refunded(start.order)], [["void"], 1500]);
      await house.hold(start.dear, [1]);
    });
  }

  await t.step("is not made from a ticket that was given away after it ran out", async () => {
    const { old, order } = await begin();
    await passDeadline(house, order, 3000);
    await endOverdueOrders(house.services);
    bodyOf(await tryTransfer(house, old), 201);
    await pay(order);
    assert.deepEqual([await statesOf(house, order), stripe.kept(order)], [["void"], 0]);
  });

  await t.step("can be tried again with the same key after the provider failed", async () => {
    const event = await house.addEvent();
    const hold = await house.hold(await anotherDate(house, event, pricedAt(4000)), [1]);
    const old = await house.buy(event, [1]);
    const send = () => tryExchange(house, old, hold, BY_CARD, { headers: { "idempotency-key": "again" } });
    stripe.fault = () => "refuse";
    assertRefused(await send(), 503, "provider_unavailable");
    stripe.fault = () => undefined;
    await pay(bodyOf(await send(), 201));
    assert.deepEqual(await statesOf(house, old), ["void"]);
  });

  await t.step("by pay later is made when staff mark it paid", async () => {
    const { old, order } = await begin("offline");
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/payments`, {}), 201);
    assert.deepEqual([await statesOf(house, old), await statesOf(house, order)], [["void"], ["valid"]]);
  });

  await t.step("is, like every change, closed to an order whose payment is disputed", async () => {
    const event = await house.addEvent({ allowReturns: true });
    const old = await buyByCard(house, stripe, event, [1]);
    stripe.dispute(old);
    await deliverAll(house, stripe);
    assertRefused(await tryExchange(house, old, await house.hold(event, [2])), 409, "order_disputed");
    assertRefused(await tryReturn(house, old), 409, "order_disputed");
    assertRefused(await tryTransfer(house, old), 409, "order_disputed");
  });

  await house.assertInvariants();
});
