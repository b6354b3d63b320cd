import assert from "node:assert/strict";
import { hash } from "node:crypto";
import { cancelUnpaid } from "@/lib/box_office/mark_paid.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { StripeRefusal } from "@/tests/support/fake_stripe_account.ts";
import { openHouse, TESTER } from "@/tests/support/house.ts";
import { BY_CARD, deliverAll, jobsDone, NO_SWEEPS, times, tryRefund } from "./helpers.ts";

const SEED = 20;
const ORDERS = 12;

Deno.test("whatever happens to a payment, and in whatever order we hear, our books agree with Stripe's", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const event = await house.addEvent({ bookingFee: 33 });
  const orders = await times(ORDERS, (index) => house.buy(event, [2 * index + 1, 2 * index + 2], BY_CARD));
  let rolls = 0;
  const roll = (sides: number) => parseInt(hash("sha256", `${SEED} ${rolls++}`).slice(0, 8), 16) % sides;

  type Order = typeof orders[number];
  const ofOrder = <T extends { payment_intent: string }>(order: Order, movements: T[]) =>
    movements.findLast((movement) => movement.payment_intent === stripe.sessionOf(order).payment_intent);
  const happenings = [
    (order: Order) => tryRefund(house, order, { amount: 1 + roll(3000) }),
    (order: Order) => tryRefund(house, order, { tickets: [order.tickets[roll(2)].id] }),
    (order: Order) => house.request(`/orders/${order.id}`),
    (order: Order) => orRefusal(() => cancelUnpaid(house.services, TESTER, order.id)),
    (order: Order) => house.tryHold(event, [order.tickets[0].seatId]),
    (order: Order) => stripe.refundInDashboard(order, 1 + roll(3000)),
    (order: Order) => {
      const refund = ofOrder(order, stripe.refunds);
      if (refund) stripe.finishRefund(refund, "failed");
    },
    (order: Order) => {
      const dispute = ofOrder(order, stripe.disputes);
      if (!dispute) stripe.dispute(order);
      else if (dispute.status === "needs_response") stripe.closeDispute(dispute, roll(2) ? "won" : "lost");
    },
  ];

  for (const order of orders) stripe.pay(order);
  for (let round = 0; round < 8; round++) {
    // Some webhooks come now, backwards and twice; the rest are left for later.
    const webhooks = stripe.outbox.filter(() => roll(3) === 0).reverse();
    await Promise.all([
      stripe.deliver(house, webhooks),
      ...orders.map(async (order) => {
        try {
          const answer = await happenings[roll(happenings.length)](order) as { status?: unknown } | undefined;
          assert.notEqual(answer?.status, 500);
        } catch (error) {
          if (!(error instanceof StripeRefusal)) throw error;
        }
      }),
    ]);
    await house.assertInvariants();
  }

  await eventually(async () => {
    await deliverAll(house, stripe, stripe.outbox.splice(0).reverse());
    await jobsDone(house, "refunds");
    return stripe.outbox.length === 0;
  });
  for (const order of orders) {
    const [{ kept }] = await house.sql`select sum(amount) as kept from ledger where order_id = ${order.id}`;
    assert.equal(kept, stripe.kept(order), order.reference);
  }
  await house.assertInvariants();
});
