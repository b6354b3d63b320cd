import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { sum } from "@/lib/platform/money.ts";
import { openCounter, sentTo, words } from "@/tests/box_office/counter.ts";
import { bookOnInvoice, documentsOf, DUE_ON, staffCall, textsOf } from "@/tests/documents/support.ts";
import { type Bought, openSteps, priced } from "@/tests/money_and_time/steps.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";

/** In the summary, and not the row of the history, which names a method. */
const STILL_KEPT = /Kept by the venue €[\d.]+ (?!Cash)/;
const DEPOSIT = { deposit: { method: "cash", amount: 1000 } };

Deno.test("money on bookings that are not paid in full", async (t) => {
  await using steps = await openSteps();
  const { house, stripe } = steps;
  const clerk = await openCounter(house);
  const usual = await steps.addEvent({ ...priced(2500), taxPercent: 25 });
  const [dear, cheap] = [
    await steps.anotherDate(usual, priced(3000)),
    await steps.anotherDate(usual, priced(2000)),
  ];
  const step = (name: string, work: () => Promise<void>) =>
    t.step(name, async () => {
      await work();
      await house.assertInvariants();
    });
  const call = (order: Bought, path: string, body: object = {}) =>
    staffCall(house, "POST", `/orders/${order.id}/${path}`, body);
  const move = (order: Bought, { slug }: { slug: string }, fields: object = {}) =>
    call(order, "moves", { event: slug, ...fields });
  const pageOf = async ({ reference }: Bought) => words(await clerk.get(`/admin/orders/${reference}`));
  const billed = async (order: Bought) =>
    sum((await documentsOf(house, order)).filter(({ bills }) => bills).map(({ total }) => total));
  async function win(dispute: Awaited<ReturnType<typeof steps.dispute>>) {
    stripe.closeDispute(dispute, "won");
    await steps.settle();
  }

  await step("an invoice's file says what is left to pay after a deposit", async () => {
    const order = await bookOnInvoice(house, usual, [12]);
    await call(order, "payments", DEPOSIT.deposit);
    assert.match((await textsOf(house, order, "invoice")).at(-1)!, /€15.00 ?Still to pay/);
  });

  await step("a kept deposit can be refunded after all, with a credit note", async () => {
    const order = await bookOnInvoice(house, usual, [1, 2], DEPOSIT);
    await call(order, "cancellation?deposit=keep");
    await call(order, "refunds", { amount: 400 });
    assert.match(
      await pageOf(order),
      /Kept by the venue €6.00.*Refund an amount|Refund an amount.*Kept by the venue €6.00/,
    );
    assert.equal(await billed(order), 600);
    assertRefused(
      await house.staffApi("POST", `/orders/${order.id}/refunds`, { amount: 601 }),
      409,
      "refund_too_large",
    );

    const revived = await steps.markPaid(order, "terminal");
    assert.deepEqual(revived.payments.at(-1), { method: "terminal", amount: 4400 });
    assert.equal(await billed(order), 5000);
  });

  await step("a deposit is no longer kept once its booking is paid after all", async () => {
    const order = await bookOnInvoice(house, usual, [3], DEPOSIT);
    await call(order, "cancellation?deposit=keep");
    await steps.markPaid(order, "cash");
    assert.doesNotMatch(await pageOf(order), STILL_KEPT);
    assert.doesNotMatch(words(await house.request(`/orders/${order.id}`)), /kept by the venue/);
  });

  await step("an amount comes out of a kept difference before it lowers any ticket", async () => {
    const order = await steps.sellAtCounter(usual, [4, 5]);
    await move(order, cheap, { tickets: [order.tickets[0].id], waive: true });
    await call(order, "refunds", { amount: 600 });
    assert.doesNotMatch(await pageOf(order), STILL_KEPT);
    assert.equal(await billed(order), 2400);
  });

  await step("a dispute that is won while a booking waits is not owed to the buyer", async () => {
    for (const [seat, payment] of [[6, "collection"], [7, "invoice"]] as const) {
      const card = await steps.buyByCard(usual, [seat]);
      const booking = await move(card, dear, { payment, dueOn: DUE_ON });
      await win(await steps.dispute(card));
      assert.deepEqual(await steps.owed(card, booking), [0, 0]);
      await steps.markPaid(booking, "cash");
      assert.equal(await billed(booking), 3000);
    }
  });

  await step("nor is one over money that the venue had kept", async () => {
    const card = await steps.buyByCard(usual, [8]);
    const moved = await move(card, cheap, { waive: true });
    await win(await steps.dispute(card));
    assert.deepEqual(await steps.owed(card, moved), [0, 0]);
    assert.deepEqual([await billed(card), await billed(moved)], [500, 2000]);
  });

  await step("but it is owed if the buyer has since paid for the same seats again", async () => {
    const card = await steps.buyByCard(usual, [9]);
    const booking = await move(card, dear, { payment: "collection" });
    const dispute = await steps.dispute(card);
    await call(booking, "cancellation");
    assert.equal((await steps.markPaid(booking, "cash")).payments.at(-1).amount, 3000);
    await win(dispute);
    assert.deepEqual(await steps.owed(card, booking), [0, 2500]);
  });

  await step("a card payment that is sent back leaves an ended booking payable", async () => {
    const order = await bookOnInvoice(house, usual, [10], { ...DEPOSIT, payment: "link" });
    sentTo(await house.request(`/orders/${order.id}/pay`));
    await call(order, "cancellation");
    await house.sql`update payment_requests set check_at = null where order_id = ${order.id}`;
    assert.equal((await steps.pay(order)).status, "cancelled");
    assert.equal(stripe.kept(order), 0);
    assert.equal((await steps.markPaid(order, "cash")).status, "paid");
  });

  await step("a deposit on a booking that costs nothing is refused, and not lost", async () => {
    const sale = { seats: [11], name: "Ada", payment: "collection", ...DEPOSIT };
    const free = { counts: [{ count: 1, free: true }], waiverReason: "Carer" };
    const answer = await house.staffApi("POST", `/events/${usual.slug}/sales`, { ...sale, ...free });
    assert.deepEqual(Object.keys(bodyOf(answer, 422).fields), ["deposit"]);
  });

  await step("revenue is the money that has come, whether or not tickets have gone out", async () => {
    const event = await steps.anotherDate(usual);
    await bookOnInvoice(house, event, [1, 2], { ...DEPOSIT, issueTickets: true });
    const waiting = await bookOnInvoice(house, event, [3], DEPOSIT);
    await call(waiting, "reseatings", { tickets: [waiting.tickets[0].id], seats: [6] });
    await call(await bookOnInvoice(house, event, [4], DEPOSIT), "cancellation?deposit=keep");
    await steps.sellAtCounter(event, [5]);

    const { total, ledger, sales } = await steps.report(event);
    assert.deepEqual([total.tickets, total.revenue, total.tax], [3, 5500, 1100]);
    const { text } = await house.staffApi("GET", `/events/${event.slug}/tickets.csv`);
    const tickets: Record<string, string>[] = parse(text, { columns: true });
    const amounts = (rows: { amount: number }[]) => sum(rows.map(({ amount }) => amount));
    assert.deepEqual(
      [amounts(ledger), amounts(sales.periods), sum(tickets.map(({ revenue }) => Number(revenue) * 100))],
      [5500, 5500, 5500],
    );
  });
});
