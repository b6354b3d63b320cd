import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type Bought, openSteps, priced } from "@/tests/money_and_time/steps.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { bookOnInvoice, documentsOf, type Listed } from "./support.ts";

const ACTS = [
  "refund",
  "amount",
  "return",
  "exchange",
  "move",
  "deposit",
  "pay",
  "drop",
  "end",
  "dispute",
  "win",
  "fail",
] as const;

const STORY = fc.record({
  start: fc.constantFrom("card", "cash", "invoice", "collection"),
  count: fc.integer({ min: 2, max: 4 }),
  keepDeposit: fc.boolean(),
  acts: fc.array(fc.tuple(fc.constantFrom(...ACTS), fc.integer({ min: 1, max: 1900 })), {
    minLength: 5,
    maxLength: 9,
  }),
});

Deno.test("whatever happens to an order, its documents only grow, and agree with the ledger", async () => {
  await using steps = await openSteps({ CLIENT_SEAT_LIMIT: "200", STRIPE_CALLS_PER_SECOND: "1000" });
  const { house, stripe } = steps;
  const terms = {
    taxPercent: 13.5,
    bookingFee: 85,
    feeTaxPercent: 25.5,
    allowReturns: true,
    allowExchanges: true,
  };
  const event = await steps.addEvent({ plan: gridPlan(10, 40), ...priced(1999), ...terms });
  const cheaper = await steps.anotherDate(event, priced(1237));
  const orders: Bought[] = [];
  let seat = 0;

  /** By rate: what the payments pay for, with what is still due, beside what the documents bill. */
  async function assertAgrees(order: Bought) {
    const documents = await documentsOf(
      house,
      order,
    ) as (Listed & { rates: { taxPercent: number; amount: number; tax: number }[] })[];
    const rates = await house.sql`
      select tax_percent, sum(case when o.status = 'pending' then worth else coalesce(e.share, 0) end) as amount,
        sum(coalesce(e.tax, 0)) as tax, bool_and(coalesce(e.amount, 0) = worth) as settled
      from orders o join lines l on l.order_id = o.id, lateral (
        select sum(share) as share, sum(amount) as amount, sum(tax) as tax from ledger
        where order_id = o.id and line = l.number) e
      where o.id = ${order.id} and not (o.status = 'pending' and ${
      documents.length === 0
    }::boolean) group by 1`;
    for (const { taxPercent, amount, tax, settled } of rates) {
      const billed = documents.filter(({ bills }) => bills).flatMap(({ rates }) => rates)
        .filter((rate) => rate.taxPercent === taxPercent);
      assert.equal(billed.reduce((total, rate) => total + rate.amount, 0), amount);
      // The ledger's tax follows the money, which may have yet to come or to be handed back.
      if (settled) assert.equal(billed.reduce((total, rate) => total + rate.tax, 0), tax);
    }
    return documents;
  }

  async function act(name: typeof ACTS[number], order: Bought, amount: number, byCard: boolean) {
    const { tickets } = await house.order(order) as Bought;
    const one = tickets.filter(({ status }) => status !== "void").slice(0, 1).map(({ id }) => id);
    const staff = (path: string, body: object) => house.staffApi("POST", `/orders/${order.id}/${path}`, body);
    const buyer = (path: string, body: object) => house.api("POST", `/orders/${order.id}/${path}`, body);
    const dispute = stripe.disputes.findLast(({ status }) => status === "needs_response");
    const refund = stripe.refunds.at(-1);
    const acts = {
      refund: () => staff("refunds", { tickets: one }),
      amount: () => staff("refunds", { amount }),
      return: () => buyer("returns", { tickets: one }),
      exchange: async () =>
        buyer("exchanges", { tickets: one, holdId: (await house.hold(cheaper, { best: { count: 1 } })).id }),
      move: () => staff("moves", { event: cheaper.slug, tickets: one, waive: amount % 2 === 0 }),
      deposit: () => staff("payments", { method: "cash", amount }),
      pay: () => staff("payments", { method: "offline" }),
      drop: () => staff("drops", { tickets: one }),
      end: () => staff("cancellation", {}),
      dispute: () => void (byCard && !dispute && stripe.kept(order) > 0 && stripe.dispute(order)),
      win: () => void (dispute && stripe.closeDispute(dispute, "won")),
      fail: () => void (refund && refund.status !== "failed" && stripe.finishRefund(refund, "failed")),
    };
    const answer = await acts[name]();
    if (answer) assert.ok(answer.status < 500, answer.text);
    if (answer?.status === 201 && (name === "exchange" || name === "move")) {
      orders.push(JSON.parse(answer.text));
    }
    if (byCard || stripe.outbox.length > 0) await steps.settle();
  }

  await fc.assert(
    fc.asyncProperty(STORY, async ({ start, count, keepDeposit, acts }) => {
      const seats = Array.from({ length: count }, () => ++seat);
      const order: Bought = await (start === "card"
        ? steps.buyByCard(event, seats)
        : start === "cash"
        ? steps.sellAtCounter(event, seats)
        : bookOnInvoice(house, event, seats, { payment: start, keepDeposit, email: "" }));
      orders.push(order);
      let before = await assertAgrees(order);
      for (const [name, amount] of acts) {
        await act(name, order, amount, start === "card");
        const after = await assertAgrees(order);
        assert.deepEqual(after.slice(0, before.length), before);
        before = after;
      }
    }),
    { seed: 13, numRuns: 14, endOnFailure: true },
  );
  await steps.cancel(event);
  const reasons = new Set<string | null>();
  for (const order of orders) for (const { reason } of await assertAgrees(order)) reasons.add(reason);
  for (
    const reason of [
      "refund",
      "exchange",
      "dispute",
      "further",
      "cancelled",
      "event_cancelled",
      "settles_invoice",
    ]
  ) {
    assert.ok(reasons.has(reason), `No story led to a document for "${reason}".`);
  }
  await house.assertInvariants();
});
