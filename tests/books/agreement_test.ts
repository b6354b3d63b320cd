import assert from "node:assert/strict";
import * as fc from "fast-check";
import { keepSums } from "@/lib/books/sums.ts";
import { cashUp } from "@/lib/box_office/cash_up.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { bookOnInvoice } from "@/tests/documents/support.ts";
import { type Bought, openSteps, priced } from "@/tests/money_and_time/steps.ts";
import { deliverAll, jobsDone } from "@/tests/payments/helpers.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { daysAgo, passDays, read, setClock, total, zoneAtNoon } from "./support.ts";

const ACTS = "refund amount exchange move deposit pay drop end hand_back repay dispute fail dashboard sum"
  .split(" ");

const DAY = fc.record({
  starts: fc.shuffledSubarray(["card", "card", "cash", "terminal", "invoice"], { minLength: 3 }),
  acts: fc.array(fc.tuple(fc.constantFrom(...ACTS), fc.nat(99), fc.integer({ min: 1, max: 1900 })), {
    minLength: 14,
    maxLength: 18,
  }),
});

Deno.test("day after day, takings agree with the cash-up, the documents and the ledger, and stay as they were", async () => {
  await using steps = await openSteps({ CLIENT_SEAT_LIMIT: "200", STRIPE_CALLS_PER_SECOND: "1000" });
  const { house, stripe } = steps;
  const timeZone = zoneAtNoon();
  await setClock(house, timeZone);
  const terms = { taxPercent: 13.5, bookingFee: 85, feeTaxPercent: 25.5, allowExchanges: true };
  const event = await steps.addEvent({ plan: gridPlan(10, 40), ...priced(1999), ...terms });
  const cheaper = await steps.anotherDate(event, { ...priced(1237), taxPercent: 10 });
  const orders: (Bought & { start: string })[] = [];
  const history: { takings: object[]; owed: number[] }[] = [];
  const today = daysAgo(0, timeZone);
  let seat = 0;

  async function settle() {
    do {
      await deliverAll(house, stripe);
      await jobsDone(house, "refunds");
    } while (stripe.outbox.length > 0);
  }

  async function sell(start: string, keepDeposit: boolean) {
    const seats = [++seat, ++seat, ++seat];
    const order =
      await (start === "card"
        ? house.buy(event, seats, { payment: "stripe" })
        : start === "invoice"
        ? bookOnInvoice(house, event, seats, {
          keepDeposit,
          email: "",
          deposit: { method: "cash", amount: 1001 },
        })
        : steps.sellAtCounter(event, seats, { payment: start }));
    if (start === "card") stripe.pay(order);
    orders.push({ ...order, start });
  }

  async function act(name: string, which: number, amount: number) {
    const starts = ["deposit", "pay", "drop", "end"].includes(name)
      ? ["invoice"]
      : ["dispute", "dashboard"].includes(name)
      ? ["card"]
      : ["card", "cash", "terminal", "invoice", "moved"];
    const fitting = orders.filter(({ start }) => starts.includes(start));
    const order = fitting[which % fitting.length];
    if (!order) return;
    const { tickets } = await house.order(order) as Bought;
    const one = tickets.filter(({ status }) => status !== "void").slice(0, 1).map(({ id }) => id);
    const staff = (path: string, body: object, { id } = order) =>
      house.staffApi("POST", `/orders/${id}/${path}`, body);
    const dispute = stripe.disputes.find(({ status }) => status === "needs_response");
    const refund = stripe.refunds.findLast(({ status }) => status !== "failed");
    const answer = await {
      refund: () => staff("refunds", { tickets: one }),
      amount: () => staff("refunds", { amount }),
      exchange: async () => {
        const { id } = await house.hold(cheaper, [++seat]);
        return await house.api("POST", `/orders/${order.id}/exchanges`, { tickets: one, holdId: id });
      },
      move: () => staff("moves", { event: cheaper.slug, tickets: one, seats: [++seat] }),
      deposit: () => staff("payments", { method: "terminal", amount }),
      pay: () => staff("payments", { method: "offline" }),
      drop: () => staff("drops", { tickets: one }),
      end: () => staff("cancellation", {}),
      hand_back: async () => {
        const [due] = await house
          .sql`select id, order_id from refunds where status = 'to_hand_back' order by created_at`;
        return due && await staff("handbacks", { refund: due.id }, { ...order, id: due.orderId });
      },
      repay: async () => {
        const [debt] = await house.sql`select order_id from debts where owed > 0 order by owed`;
        return debt && await staff("repayments", { how: "cash" }, { ...order, id: debt.orderId });
      },
      dispute: () =>
        void (dispute
          ? stripe.closeDispute(dispute, "won")
          : stripe.kept(order) > 0 && !stripe.disputes.some((each) =>
            each.payment_intent === stripe.sessionOf(order).payment_intent
          ) &&
            stripe.dispute(order)),
      fail: () => void (refund && stripe.finishRefund(refund, "failed")),
      dashboard: () =>
        void (!dispute && stripe.kept(order) > amount && stripe.refundInDashboard(order, amount)),
      sum: () => keepSums(house.services.db),
    }[name]!();
    if (answer) assert.ok(answer.status < 500, answer.text);
    if (answer?.status === 201 && (name === "exchange" || name === "move")) {
      orders.push({ ...answer.body, start: "moved" });
    }
    await settle();
  }

  async function figuresOf(day: string) {
    const { items } = await read(house, `/takings?from=${day}&to=${day}`);
    const owed = await read(house, `/owed?on=${day}`);
    return {
      takings: items.map((item: object) => ({ ...item, date: "" })),
      owed: [owed.advance, owed.invoices, owed.refunds].map((list) => total(list, "amount")),
    };
  }

  async function assertAgrees() {
    const { items: all } = await read(house, "/takings");
    const items = all.filter(({ date }) => date === today);

    const [book] = await cashUp(house.services.db, { eventIds: null } as Staff, { day: today, timeZone });
    for (const method of ["cash", "terminal", "offline"]) {
      const own = (line) => line.method === method;
      const till = [...book?.takings ?? []].map((line) => ({ ...line }));
      assert.equal(
        total(items, "amount", own),
        total(till, "taken", own) - total(till, "handedBack", own),
        method,
      );
    }
    assert.equal(total(all, "amount", ({ method }) => method === "stripe"), stripe.kept());
    assert.equal(total(items, "amount", ({ method }) => method === "exchange" || method === "internal"), 0);

    const ledger = await house.sql`
      select e.*, e.day::text as date, l.tax_percent from ledger e
      left join lines l on (l.order_id, l.number) = (e.order_id, e.line)`;
    for (const { date, taxPercent } of ledger) {
      const own = (row) => row.date === date && (row.taxPercent ?? 0) === (taxPercent ?? 0);
      for (const field of ["amount", "tax"]) assert.equal(total(all, field, own), total(ledger, field, own));
    }

    // Documents count what is billed and credited, so they differ from the money by exactly what is owed either way.
    const owed = await read(house, "/owed");
    const documents = [];
    for (let after = ""; after !== null;) {
      const page = await read(house, `/documents?after=${after}`);
      documents.push(...page.items.filter(({ bills }) => bills));
      after = page.next;
    }
    const [{ overpaid }] = await house
      .sql`select coalesce(-sum(owed), 0) as overpaid from debts where owed < 0`;
    assert.equal(
      total(all, "amount"),
      total(documents, "total") - total(owed.invoices, "amount") + total(owed.refunds, "amount") - overpaid,
    );

    const [{ total: settled }] = (await read(house, `/shows/${event.showId}/settlements`)).items;
    assert.equal(settled.amount, total(ledger, "share"));
    assert.equal(settled.due, total(owed.invoices, "amount"));

    const { items: journal } = await read(house, `/journal?from=${today}`);
    assert.equal(total(journal, "debit"), total(journal, "credit"));
    const balance = (account: string) =>
      total(journal, "debit", (line) => line.account === account) -
      total(journal, "credit", (line) => line.account === account);
    assert.equal(balance("cash"), total(items, "amount", ({ method }) => method === "cash"));
    assert.equal(balance("tax") + total(items, "tax"), 0);
    assert.equal(balance("other"), 0);
    return { all, documents };
  }

  await fc.assert(
    fc.asyncProperty(DAY, async ({ starts, acts }) => {
      for (const start of starts) await sell(start, history.length % 2 === 0);
      await settle();
      for (const [name, which, amount] of acts) await act(name, which, amount);
      await assertAgrees();
      history.unshift(await figuresOf(today));
      await passDays(house);
    }),
    { seed: Number(Deno.env.get("SEED") ?? 14), numRuns: 7, endOnFailure: true },
  );

  // Once nothing is owed either way, the documents and the takings agree outright, at each rate of tax.
  for (const { id } of orders) await house.staffApi("POST", `/orders/${id}/payments`, { method: "offline" });
  while ((await house.sql`select from refunds where status = 'to_hand_back'`).count > 0) {
    await act("hand_back", 0, 0);
  }
  while ((await house.sql`select from debts where owed > 0`).count > 0) await act("repay", 0, 0);
  const { all, documents } = await assertAgrees();
  const rates = documents.flatMap(({ rates }) => rates);
  for (const rate of [10, 13.5, 25.5]) {
    const own = ({ taxPercent }) => taxPercent === rate;
    for (const field of ["amount", "tax"]) {
      assert.equal(total(all, field, own), total(rates, field, own), `${field} at ${rate}`);
    }
  }

  for (const [index, then] of history.entries()) {
    assert.deepEqual(await figuresOf(daysAgo(index + 1, timeZone)), then);
  }
  const seen = new Set(all.map(({ movement }) => movement));
  for (
    const movement of ["refund", "refund_failed", "dispute", "dispute_won", "credit_given", "credit_spent"]
  ) {
    assert.ok(seen.has(movement), `No day had a ${movement}.`);
  }
  await house.assertInvariants();
});
