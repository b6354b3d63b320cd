import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { type Bought, openSteps, priced } from "./steps.ts";

Deno.test("a debt belongs to its payment", async (t) => {
  await using steps = await openSteps();
  const { house, stripe } = steps;
  stripe.refundStatus = "pending";

  /** A card order, and the orders that it became, the last of them for `date`. */
  async function exchanged(times: number) {
    let date = await steps.addEvent();
    const dates = [date];
    const orders = [await steps.buyByCard(date, [1])];
    while (orders.length <= times) {
      dates.push(date = await steps.anotherDate(date));
      orders.push(await steps.exchange(orders.at(-1), date, [1]));
    }
    return { orders, dates, date, first: orders[0], last: orders.at(-1) };
  }

  async function assertNothingOwed(orders: Bought[], dates: { slug: string }[]) {
    assert.deepEqual(await steps.owed(...orders), orders.map(() => 0));
    for (const order of orders) assertRefused(await steps.tryRepay(order, "cash"), 409, "nothing_owed");
    for (const date of dates) assert.equal((await steps.report(date)).owed, 0);
  }

  for (const times of [1, 3]) {
    await t.step(`exchanged ${times}×, cancelled, disputed, and the refund fails: none is owed`, async () => {
      const { orders, dates, date, first } = await exchanged(times);
      await steps.cancel(date);
      await steps.dispute(first);
      await steps.failLastRefund();
      await assertNothingOwed(orders, dates);
      assert.equal(stripe.kept(first), 0);
    });
  }

  await t.step("nor if the refund fails before the dispute", async () => {
    const { orders, dates, date, first } = await exchanged(2);
    await steps.cancel(date);
    await steps.failLastRefund();
    await steps.dispute(first);
    await assertNothingOwed(orders, dates);
  });

  await t.step("nor if staff refunded the ticket, and Stripe's news comes backwards", async () => {
    const { orders, dates, first, last } = await exchanged(1);
    await steps.refund(last);
    stripe.finishRefund(stripe.refunds.at(-1)!, "failed");
    stripe.dispute(first);
    stripe.outbox.reverse();
    await steps.settle();
    await assertNothingOwed(orders, dates);
  });

  await t.step("winning that dispute leaves the money owed once, and repaying clears it", async () => {
    const { orders, dates, date, first } = await exchanged(1);
    await steps.cancel(date);
    const dispute = await steps.dispute(first);
    await steps.failLastRefund();
    await assertNothingOwed(orders, dates);
    stripe.closeDispute(dispute, "won");
    await steps.settle();
    const owed = await steps.owed(...orders);
    assert.deepEqual(owed.toSorted(), [0, 2500]);
    bodyOf(await steps.tryRepay(orders[owed.indexOf(2500)], "provider"), 204);
    await steps.settle();
    await assertNothingOwed(orders, dates);
    assert.equal(stripe.kept(first), 0);
  });

  await t.step("a cheaper exchange's change that fails after a dispute is not owed", async () => {
    const event = await steps.addEvent();
    const cheap = await steps.anotherDate(event, priced(1000));
    const first = await steps.buyByCard(event, [1]);
    const second = await steps.exchange(first, cheap, [1]);
    await steps.settle();
    await steps.dispute(first);
    await steps.failLastRefund();
    await assertNothingOwed([first, second], [event, cheap]);
  });

  await t.step("of two payments for one ticket, only the undisputed one is owed", async () => {
    const event = await steps.addEvent();
    const dear = await steps.anotherDate(event, priced(4000));
    const first = await steps.buyByCard(event, [1]);
    const second = await steps.pay(await steps.exchange(first, dear, [1], "stripe"));
    await steps.cancel(dear);
    await steps.dispute(first);
    for (const refund of stripe.refunds.slice(-2)) stripe.finishRefund(refund, "failed");
    await steps.settle();
    assert.deepEqual(await steps.owed(first, second), [0, 1500]);
    bodyOf(await steps.tryRepay(second, "provider"), 204);
    await steps.settle();
    assert.deepEqual([stripe.kept(first), stripe.kept(second)], [0, 0]);
  });

  for (const sequence of ["first", "last"]) {
    await t.step(
      `a buyer who got their money twice, ${sequence}, does not lessen another's due`,
      async () => {
        const event = await steps.addEvent();
        const [owed, overpaid] = [
          await steps.buyByCard(event, [1, 2, 3]),
          await steps.buyByCard(event, [4, 5]),
        ];
        const happenings = [
          () => steps.refund(overpaid).then(() => steps.dispute(overpaid)),
          () => steps.refund(owed).then(() => steps.failLastRefund()),
        ];
        for (const happen of sequence === "first" ? happenings : happenings.reverse()) await happen();
        assert.equal((await steps.report(event)).owed, 7500);
        assert.deepEqual(await steps.owed(owed), [7500]);
        assertRefused(await steps.tryRepay(overpaid, "cash"), 409, "nothing_owed");
        bodyOf(await steps.tryRepay(owed, "cash"), 204);
        assert.equal((await steps.report(event)).owed, 0);
      },
    );
  }

  await house.assertInvariants();
});
