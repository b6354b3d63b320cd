import assert from "node:assert/strict";
import { addressOf } from "../fixtures/upgrade/scene.ts";
import { bodyOf } from "../support/client.ts";
import { RECORD, released, type Upgraded } from "./released.ts";

export async function finishQueued(
  t: Deno.TestContext,
  { house, steps, stripe, smtp, hooks, runJobs }: Upgraded,
) {
  const mailsTo = (name: string) => smtp.received.filter(({ to }) => to === addressOf(name));
  const hooksAbout = (name: string, topic: string) =>
    hooks.calls.filter(({ body }) =>
      body.includes(RECORD.orders[name].id) && JSON.parse(body).type === topic
    );

  await t.step("the upgrade itself sends nothing", () => {
    assert.deepEqual([smtp.offered, hooks.calls, stripe.refunds], [[], [], RECORD.stripe.refunds]);
  });

  await runJobs();

  await t.step("queued mail goes out once, and dead mail stays dead", () => {
    const names = ["mailRetrying", "noticeQueued", "queuedFriend", "refundQueued", "mailDead", "plain"];
    assert.deepEqual(names.map((name) => mailsTo(name).length), [1, 1, 1, 1, 0, 0]);
    assert.ok(mailsTo("noticeQueued")[0].attachments.length > 0);
    const ids = [...RECORD.mails, ...smtp.received].map(({ messageId }) => messageId);
    assert.equal(new Set(ids).size, ids.length);
  });

  await t.step("queued webhooks go out once, a retry with its id and body", () => {
    const [retry, ...repeats] = hooksAbout("mailRetrying", "order.paid");
    const earlier = JSON.parse(RECORD.webhooks[retry.headers.get("webhook-id")!]);
    assert.deepEqual([JSON.parse(retry.body), repeats], [earlier, []]);
    const queued = hooksAbout("noticeQueued", "order.paid").map(({ body }) => JSON.parse(body).data);
    assert.deepEqual(queued.map(({ order }) => [order.total, order.payment]), [[4150, "cash"]]);
    assert.deepEqual(Object.keys(earlier.data.order).filter((name) => !(name in queued[0].order)), []);
    assert.deepEqual(
      hooksAbout("refundQueued", "order.refunded").map(({ body }) => JSON.parse(body).data.amount),
      [900],
    );
  });

  await t.step("queued refunds are made once, also the one that Stripe had made already", async () => {
    for (const [name, amount] of [["refundQueued", 900], ["refundAnswerLost", 700]] as const) {
      const order = released(name);
      const { items } = bodyOf(await house.staffApi("GET", `/orders/${order.id}/refunds`), 200);
      assert.deepEqual(items.map(({ status }: { status: string }) => status), ["done"]);
      assert.deepEqual([stripe.refunded(order), (await house.order(order)).refunded], [amount, amount]);
    }
  });

  await t.step("the cancellation is worked through, and each buyer refunded and told once", async () => {
    for (const name of [1, 2, 3, 4].map((number) => `halfCancelled${number}`)) {
      const { status, refunded } = await house.order(released(name));
      assert.deepEqual([status, refunded, stripe.refunded(released(name))], ["refunded", 2650, 2650]);
      assert.equal(mailsTo(name).filter(({ text }) => text.includes("We are sorry.")).length, 1);
    }
    const progress = await house.staffApi("GET", `/events/${RECORD.slugs.halfCancelled}/cancellation`);
    assert.deepEqual([progress.body.ordersLeft, progress.body.refundsQueued, progress.body.refunded], [
      0,
      0,
      10_600,
    ]);
  });

  await t.step("queued news of a dispute takes the money", async () => {
    assert.match((await steps.found(released("disputeQueued"))).flag, /disputed/);
  });
}

export async function finishPending(t: Deno.TestContext, { house, steps, stripe, smtp }: Upgraded) {
  const assertPaid = async (order: { id: string }) => {
    const { status, tickets } = await house.order(order);
    assert.equal(status, "paid");
    for (const ticket of tickets) assert.ok(ticket.status === "valid" && ticket.code);
  };

  await t.step("holds check out, at their price, and a presale code counts one order", async () => {
    for (const [name, total] of Object.entries({ plain: 5300, presale: 4500, offer: 5000 })) {
      const hold = RECORD.holds[name];
      const order = await steps.pay(bodyOf(await house.tryCheckout(hold, { payment: "stripe" }), 201));
      await assertPaid(order);
      assert.equal(stripe.charged(order), total);
    }
    const { items } = bodyOf(await house.staffApi("GET", `/events/${RECORD.slugs.presale}/promos`), 200);
    assert.deepEqual([items[0].ordersUsed, items[0].ticketsUsed], [1, 2]);
  });

  await t.step(
    "card orders are paid on the pages that were open, and get the next receipt numbers",
    async () => {
      const numbers = Object.values(RECORD.receipts).map((text) =>
        Number(/Receipt (\d+)/.exec(text ?? "")?.[1] ?? 0)
      );
      // A restored backup waits for this. After a plain upgrade it changes nothing.
      const { items } = bodyOf(await house.staffApi("GET", "/document-numbers"), 200);
      const [receipt, invoice, creditNote] = items.map(({ next }: { next: number }) => next);
      bodyOf(await house.staffApi("POST", "/document-numbers", { receipt, invoice, creditNote }), 200);
      for (const order of ["pendingCard", "pendingWithCode"].map(released)) {
        await assertPaid(await steps.pay(order));
        assert.equal(stripe.kept(order), order.total);
        assert.ok(Number(/Receipt (\d+)/.exec(await steps.receiptText(order))![1]) > Math.max(...numbers));
        await smtp.mailTo(order.email);
      }
    },
  );

  await t.step("a card order that is given up has its hold again", async () => {
    const order = released("pendingToCancel");
    const answer = await house.post(`/orders/${order.id}/payment`, { intent: "cancel" });
    assert.equal((await house.order(order)).status, "cancelled");
    assert.equal(stripe.sessionOf(order).status, "expired");
    assert.equal((await house.request(answer.headers.get("location")!)).status, 200);
    assert.equal((await house.tryHold({ slug: RECORD.slugs.dear }, [order.tickets[0].seatId])).status, 409);
  });

  await t.step("exchanges are paid, and their money then goes back the ways it came", async () => {
    const [old, order] = [released("pendingExchangeFrom"), released("pendingExchange")];
    await assertPaid(await steps.pay(order));
    assert.deepEqual(await steps.ticketStates(old), ["void", "void"]);
    await steps.refund(order);
    assert.deepEqual([stripe.refunded(old), stripe.refunded(order)], [2300, 6000]);

    await assertPaid(await steps.markPaid(released("laterExchange"), "cash"));
    assert.deepEqual(await steps.ticketStates(released("laterExchangeFrom")), ["void"]);
  });

  await t.step("an exchange from a test order that was deleted sends its payment back", async () => {
    const order = await steps.pay(released("pendingFromDeleted"));
    assert.deepEqual([await steps.ticketStates(order), stripe.kept(order)], [["void"], 0]);
  });

  await t.step("bank debits succeed or fail, also after their order ended", async () => {
    const [good, bad, late] = ["debit", "debitToFail", "debitAfterCancelling"].map(released);
    stripe.settle(good, "succeeded");
    stripe.settle(bad, "failed");
    stripe.settle(late, "succeeded");
    await steps.settle();
    for (const order of [good, late]) await assertPaid(order);
    assert.equal((await house.order(bad)).status, "cancelled");
  });

  await t.step("pay later is confirmed by the mailed link, and marked paid", async () => {
    const order = released("unconfirmed");
    const { links } = RECORD.mails.find(({ to }) => to === order.email)!;
    const { payBy } = await steps.confirmAddress(order, { links: links.map((path) => house.url + path) });
    assert.ok(Date.parse(payBy) > Date.now() + 71 * 3_600_000);
    assert.match((await smtp.mailTo(order.email)).text, /FI00 1234/);
    for (const name of ["unconfirmed", "confirmed"]) {
      await assertPaid(await steps.markPaid(released(name), "offline"));
    }
  });

  await t.step("a sent refund fails, and is repaid", async () => {
    const order = released("refundSent");
    const intent = stripe.sessionOf(order).payment_intent;
    stripe.finishRefund(stripe.refunds.find((refund) => refund.payment_intent === intent)!, "failed");
    await steps.settle();
    assert.deepEqual(await steps.owed(order), [4150]);
    bodyOf(await steps.tryRepay(order, "provider"), 204);
    await steps.settle();
    assert.deepEqual([await steps.owed(order), stripe.kept(order)], [[0], 0]);
  });

  await t.step("old debts are repaid, and cash is handed back", async () => {
    for (const [name, kept] of [["failed", 2650], ["nettedOwed", 0], ["disputeWonVoided", 0]] as const) {
      bodyOf(await steps.tryRepay(released(name), "provider"), 204);
      await steps.settle();
      assert.deepEqual([await steps.owed(released(name)), stripe.kept(released(name))], [[0], kept], name);
    }
    const order = released("toHandBack");
    const refund = RECORD.answers[`GET /orders/${order.id}/refunds`].items[0].id;
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/handbacks`, { refund }), 204);
    assert.equal((await steps.found(order)).flag, null);
  });

  await t.step("open disputes are won, which gives the tickets their worth again", async () => {
    const paid = ["disputeOpen", "disputedFrom", "disputeVoided", "splitDebtFrom", "backTwice"].map(released);
    for (const order of paid) {
      const intent = stripe.sessionOf(order).payment_intent;
      stripe.closeDispute(stripe.disputes.find((dispute) => dispute.payment_intent === intent)!, "won");
    }
    await steps.settle();
    for (const name of ["disputeOpen", "disputedExchange"]) await steps.refund(released(name));
    assert.deepEqual([paid[0], paid[1], released("disputedExchange")].map((order) => stripe.kept(order)), [
      0,
      0,
      0,
    ]);
    assert.deepEqual(await steps.owed(paid[2], paid[4]), [2650, 0]);
    assert.deepEqual((await steps.owed(paid[3], released("splitDebt"))).toSorted(), [0, 2500]);
  });

  await t.step("a refund from Stripe's dashboard fails, which does the same", async () => {
    const order = released("dashboard");
    const intent = stripe.sessionOf(order).payment_intent;
    stripe.finishRefund(stripe.refunds.find((refund) => refund.payment_intent === intent)!, "failed");
    await steps.settle();
    assert.equal((await house.order(order)).refunded, 0);
    await steps.refund(order);
    assert.equal(stripe.kept(order), 0);
  });
}
