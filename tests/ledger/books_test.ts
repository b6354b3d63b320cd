import assert from "node:assert/strict";
import { hash } from "node:crypto";
import { lossesOf } from "@/lib/ledger/balances.ts";
import { keptOf } from "@/lib/ledger/deposits.ts";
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
const ROUNDS = 20;
const DUE_ON = `${new Date().getFullYear() + 1}-06-30`;

Deno.test("through any refunds, exchanges, moves, deposits, disputes and failures, the books add up", async () => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const venueId = await house.addVenue(gridPlan(30, 30));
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
    await house.addEvent({
      ...fields,
      taxPercent: 10,
      prices: [{ category: "*", amount: 3107 }, ...prices.slice(1)],
    }),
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
    const book = async () => {
      const sale = {
        ...{
          seats: [++seat, ++seat, ++seat, ++seat],
          name: "Hill School",
          email: `school-${buyer}@example.org`,
        },
        ...{ payment: pick(["invoice", "link", "collection"]), dueOn: DUE_ON, keepDeposit: !roll(3) },
        deposit: { method: pick(["cash", "offline"]), amount: 1 + roll(10_000) },
      };
      orders.push(bodyOf(await house.staffApi("POST", `/events/${pick(nights).slug}/sales`, sale), 201));
    };
    await book();
    const someOf = ({ tickets }) =>
      tickets.filter(({ status }) => status !== "void" && roll(2)).map(({ id }) => id);
    const byStaff = [
      (order) => house.staffApi("POST", `/orders/${order.id}/drops`, { tickets: someOf(order) }),
      (order) => house.staffApi("POST", `/orders/${order.id}/issuance`),
      (order) =>
        house.staffApi("POST", `/orders/${order.id}/payments`, {
          method: "terminal",
          amount: 1 + roll(3000),
        }),
      (order) => roll(2) ? house.staffApi("POST", `/orders/${order.id}/cancellation`) : undefined,
      (order) => house.staffApi("POST", `/orders/${order.id}/payments`, { method: "cash" }),
      async (order) => {
        const answer = await house.request(`/orders/${order.id}/pay`);
        if (answer.headers.get("location")?.startsWith(stripe.url)) await pay({ ...order, paymentUrl: true });
        return answer;
      },
    ];
    const move = async (order) => {
      const tickets = someOf(order);
      const answer = await house.staffApi("POST", `/orders/${order.id}/moves`, {
        ...{ event: pick(nights).slug, tickets, seats: tickets.map(() => ++seat), waive: !roll(3) },
        ...{ payment: pick(["cash", "invoice", "link"]), dueOn: DUE_ON },
      });
      if (answer.status === 201) orders.push(answer.body);
      return answer;
    };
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
        const order = await house.order(pick(orders));
        const choices = order.dueOn && order.status !== "paid"
          ? [...byStaff, byStaff[0]]
          : [...happenings, happenings[3]];
        const answer = await pick([...choices, move, move])(order);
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

  const kinds = await house.sql`select distinct kind from ledger where kind in ('moved', 'kept')`;
  assert.equal(kinds.length, 2);
  const [{ kept }] = await house.sql`select sum(amount) as kept from ledger where method = 'stripe'`;
  assert.equal(kept, stripe.kept());
  for (const { id, slug } of nights) {
    const { total } = bodyOf(await house.staffApi("POST", `/events/${slug}/report`), 200);
    const [{ paid }] = await house.sql`select sum(share) as paid from ledger where event_id = ${id}`;
    assert.equal(total.revenue, paid);
  }
  const taxOutOfStep = await house.sql`
    select from lines l join ledger e on (e.order_id, e.line) = (l.order_id, l.number) group by l.order_id, l.number
    having sum(e.tax) <> round(l.tax * sum(e.amount) / l.amount)`;
  assert.equal(taxOutOfStep.length, 0);
  for (const order of await Promise.all(orders.map((order) => stored(house, order)))) {
    const losses = Object.values(lossesOf(order));
    assert.ok(losses.every((loss) => loss >= 0), JSON.stringify(losses));
    assert.equal(order.total - sum(losses), sum(order.lines.map(({ worth }) => worth)));
    const ownerless = sum(order.lines.map(({ worth }) => worth)) -
      sum(order.tickets.map(({ worth }) => worth));
    assert.equal(ownerless, keptOf(order));
    assert.equal(order.owed > 0 && order.flag === null, false);
  }
});
