import assert from "node:assert/strict";
import { bodyOf } from "@/tests/support/client.ts";
import { type Bought, openSteps, priced } from "./steps.ts";

Deno.test("a second payment that is sent back leaves the receipt as it was", async (t) => {
  await using steps = await openSteps({ SWEEP_SECONDS: "600" });
  const { house, stripe } = steps;
  const event = await steps.addEvent({ taxPercent: 10 });

  /** The last of the receipt's totals is what the buyer has paid in the end. */
  async function finalTotal(order: Bought) {
    const text = await steps.receiptText(order);
    const line = text.split("\n").findLast((line) => line.includes("Total"))!;
    return /-?€[\d.]+/.exec(line)![0].replace("€", "");
  }

  async function debitThenCash(order: Bought) {
    await steps.pay(order, { delayed: true });
    await steps.markPaid(order, "cash");
    const receipt = await steps.receiptText(order);
    stripe.settle(order, "succeeded");
    await steps.settle();
    assert.equal(stripe.kept(order), 0);
    return receipt;
  }

  await t.step("a bank debit that succeeds after staff took cash", async () => {
    const order = await house.buy(event, [1], { payment: "stripe" });
    await debitThenCash(order);
    assert.equal(await finalTotal(order), "25.00");
    assert.deepEqual(await steps.ticketStates(order), ["valid"]);
  });

  await t.step("a card paid just after staff recorded a transfer", async () => {
    const order = await house.buy(event, [2], { payment: "stripe" });
    await steps.markPaid(order, "offline");
    await steps.pay(order);
    assert.deepEqual([await finalTotal(order), stripe.kept(order)], ["25.00", 0]);
  });

  await t.step("a real refund afterwards is the only one that comes off", async () => {
    const order = await house.buy(event, [3], { payment: "stripe" });
    await debitThenCash(order);
    await steps.refund(order, { amount: 500 });
    assert.deepEqual([await finalTotal(order), stripe.refunded(order)], ["20.00", 2500]);
  });

  await t.step("the difference of an exchange, paid twice", async () => {
    const dear = await steps.anotherDate(event, priced(4000));
    const order = await steps.exchange(await steps.buyByCard(event, [4]), dear, [1], "stripe");
    await debitThenCash(order);
    assert.equal(await finalTotal(order), "40.00");
  });

  await house.assertInvariants();
});

Deno.test("the receipt and the order's page say what the buyer has yet to get back", async (t) => {
  await using steps = await openSteps({ SWEEP_SECONDS: "600" });
  const { house } = steps;
  const event = await steps.addEvent();

  async function stillToPayBack(order: Bought) {
    const page = await house.request(`/orders/${order.id}`);
    return [
      /(€[\d.]+)Still to be paid back/.exec(await steps.receiptText(order))?.[1],
      /Still to be paid back.*?(€[\d.]+)/.exec(page.text)?.[1],
    ];
  }

  await t.step("from when a refund fails until staff have paid it", async () => {
    const order = await steps.buyByCard(event, [1]);
    await steps.refund(order);
    assert.deepEqual(await stillToPayBack(order), [undefined, undefined]);
    await steps.failLastRefund();
    assert.deepEqual(await stillToPayBack(order), ["€25.00", "€25.00"]);
    bodyOf(await steps.tryRepay(order, "cash"), 204);
    assert.deepEqual(await stillToPayBack(order), [undefined, undefined]);
  });

  await t.step("until cash has been handed back", async () => {
    const order = await steps.sellAtCounter(event, [2]);
    await steps.refund(order, { amount: 500 });
    assert.deepEqual(await stillToPayBack(order), ["€5.00", "€5.00"]);
    const [{ id }] = bodyOf(await house.staffApi("GET", `/orders/${order.id}/refunds`), 200).items;
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/handbacks`, { refund: id }), 204);
    assert.deepEqual(await stillToPayBack(order), [undefined, undefined]);
  });

  await house.assertInvariants();
});
