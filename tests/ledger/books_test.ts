import assert from "node:assert/strict";
import { hash } from "node:crypto";
import { lossesOf } from "@/lib/ledger/balances.ts";
import { sum } from "@/lib/platform/money.ts";
import { BY_CARD, deliverAll, jobsDone, NO_SWEEPS, stored, tryRefund } from "@/tests/payments/helpers.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { StripeRefusal } from "@/tests/support/fake_stripe_account.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";

const SEED = Deno.env.get("SEED") ?? "7";
const BUYERS = 10;
const ROUNDS = 10;

Deno.test("through any refunds, exchanges, disputes and failures of baskets, the books add up", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const venueId = await house.addVenue(gridPlan(20, 20));
  const prices = [{ category: "*", amount: 2599 }, { category: "*", name: "Low", amount: 1001 }, {
    category: "*",
    name: "High",
    amount: 4003,
  }];
  const fields = {
    venueId,
    prices,
    bookingFee: 133,
    feeTaxPercent: 25.5,
    allowReturns: true,
    allowOffline: true,
  };
  const nights = [
    await house.addEvent({ ...fields, taxPercent: 13.5 }),
    await house.addEvent({ ...fields, taxPercent: 10 }),
  ];
  await house.sql`update events set show_id = ${nights[0].showId}`;
  await house.services.db.transaction({}, (tx) => house.services.cache.drop(tx, ""));
  let seat = 0;

  async function live(buyer: number) {
    let rolls = 0;
    const roll = (sides: number) =>
      parseInt(hash("sha256", `${SEED} ${buyer} ${rolls++}`).slice(0, 8), 16) % sides;
    const pick = <T>(items: T[]) => items[roll(items.length || 1)];
    const cards = [];
    async function pay(order) {
      if (order.paymentUrl) {
        cards.push(order);
        stripe.pay(order);
        await deliverAll(house, stripe);
      } else if (order.status === "pending") {
        await house.staffApi("POST", `/orders/${order.id}/payments`, {
          method: "cash",
          amount: 1 + roll(order.due - 1),
        });
        // News of a refund or a dispute may have come between, and spoilt the exchange.
        const { status } = await house.staffApi("POST", `/orders/${order.id}/payments`, {
          method: "terminal",
        });
        assert.ok(status === 201 || status === 409);
      }
      return order;
    }
    const way = () => roll(4) ? BY_CARD : { payment: "offline" };
    const orders = [
      await pay(await house.buyBasket(nights.map((night) => [night, [++seat, ++seat]]), way())),
    ];
    const ofCard = (movements) =>
      movements.filter((each) =>
        cards.some((card) => stripe.sessionOf(card).payment_intent === each.payment_intent)
      );

    const happenings = [
      (order) => tryRefund(house, order, { amount: 1 + roll(4000) }),
      (order) => tryRefund(house, order, { tickets: [pick(order.tickets).id] }),
      (order) => house.api("POST", `/orders/${order.id}/returns`, { tickets: [pick(order.tickets).id] }),
      async (order) => {
        const hold = await house.hold(pick(nights), [++seat]);
        const concessions = [{ seatId: hold.seats[0].id, name: pick(["Low", "High"]) }];
        const body = { tickets: [pick(order.tickets).id], holdId: hold.id, concessions, ...way() };
        const answer = await house.api("POST", `/orders/${order.id}/exchanges`, body);
        if (answer.status === 201) orders.push(await pay(answer.body));
        return answer;
      },
      (order) => house.staffApi("POST", `/orders/${order.id}/repayments`, { how: "provider" }),
      async (order) => {
        const { items } = bodyOf(await house.staffApi("GET", `/orders/${order.id}/refunds`), 200);
        return items[0] &&
          house.staffApi("POST", `/orders/${order.id}/handbacks`, { refund: pick(items).id });
      },
      () => void (cards[0] && stripe.refundInDashboard(pick(cards), 1 + roll(3000))),
      () => {
        const refund = pick(ofCard(stripe.refunds).filter(({ status }) => status !== "failed"));
        if (refund) stripe.finishRefund(refund, "failed");
      },
      () => {
        const open = ofCard(stripe.disputes).find(({ status }) => status === "needs_response");
        if (open) stripe.closeDispute(open, roll(3) ? "won" : "lost");
        else if (cards[0] && roll(2)) stripe.dispute(pick(cards));
      },
    ];
    for (let round = 0; round < ROUNDS; round++) {
      try {
        const answer = await pick([...happenings, happenings[3]])(await house.order(pick(orders)));
        assert.ok((answer?.status ?? 0) < 500, answer?.text);
      } catch (error) {
        if (!(error instanceof StripeRefusal)) throw error;
      }
      if (roll(2)) await deliverAll(house, stripe);
    }
    return orders;
  }

  const orders = (await Promise.all(Array.from({ length: BUYERS }, (_, buyer) => live(buyer)))).flat();
  assert.ok(orders.length > BUYERS);
  await house.assertInvariants();
  await house.staffApi("POST", `/events/${nights[0].slug}/cancellation`, {});
  await eventually(async () => {
    for (const queue of ["cancellations", "refunds"]) await jobsDone(house, queue);
    await deliverAll(house, stripe);
    return stripe.outbox.length === 0;
  });
  await house.assertInvariants();

  const [{ kept }] = await house.sql`select sum(amount) as kept from ledger where method = 'stripe'`;
  assert.equal(kept, stripe.kept());
  const taxOutOfStep = await house.sql`
    select from lines l join ledger e on (e.order_id, e.line) = (l.order_id, l.number) group by l.order_id, l.number
    having sum(e.tax) <> round(l.tax * sum(e.amount) / l.amount)`;
  assert.equal(taxOutOfStep.length, 0);
  for (const order of await Promise.all(orders.map((order) => stored(house, order)))) {
    const losses = Object.values(lossesOf(order));
    assert.ok(losses.every((loss) => loss >= 0), JSON.stringify(losses));
    assert.equal(order.total - sum(losses), sum(order.tickets.map(({ worth }) => worth)));
    assert.equal(order.owed > 0 && order.flag === null, false);
  }
});
