import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import { FLAGS } from "@/lib/orders/flags.ts";
import { settled } from "@/tests/support/outbox.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { keptMail, mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import {
  findOrder,
  hiddenFields,
  openCounter,
  refundAndFail,
  sentTo,
  transferTicket,
  words,
} from "./counter.ts";

Deno.test("looking after an order", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const clerk = await openCounter(house);
  const event = await house.addEvent({ allowOffline: true });
  const pageOf = (order: { reference: string }) => `/admin/orders/${order.reference}`;

  await t.step("a corrected address gets the order again, once for a double click", async () => {
    const order = await house.buy(event, [1], { email: "typo@example.org" });
    await mailTo(house, "typo@example.org");
    const correction = { intent: "correct", version: "1", name: "Ida Right", email: " Ida@Example.org" };
    for (const _ of [1, 2]) sentTo(await clerk.post(pageOf(order), correction));
    const resend = hiddenFields((await clerk.get(pageOf(order))).text, "resend");
    for (const _ of [1, 2]) sentTo(await clerk.post(pageOf(order), resend));
    assert.match((await mailTo(house, "ida@example.org")).text, /Hello Ida Right/);
    await settled(house);
    assert.equal((await keptMail(house, "ida@example.org")).length, 1);
  });

  await t.step("a stale correction is refused, and shows both versions", async () => {
    const order = await house.buy(event, [2]);
    const correct = (name: string) =>
      house.staffApi("PATCH", `/orders/${order.id}/buyer`, { name, version: 1 });
    const first = bodyOf(await correct("First Edit"), 200);
    assert.deepEqual([first.email, first.version], ["ada@example.org", 2]);
    assertRefused(await correct("Other"), 409, "stale_version");
    const stale = await clerk.post(pageOf(order), { intent: "correct", version: "1", name: "Second Edit" });
    assert.equal(stale.status, 409);
    assert.match(stale.text, /First Edit.*value="Second Edit"/s);
    sentTo(
      await clerk.post(pageOf(order), [...hiddenFields(stale.text, "correct"), ["name", "Second Edit"]]),
    );
  });

  await t.step("a refund states its amount first, and happens once", async () => {
    const order = await house.buy(event, [3, 4]);
    const review = (amount: string) => clerk.post(pageOf(order), { intent: "review_amount", amount });
    const tooMuch = await review("50.01");
    assert.deepEqual([tooMuch.status, /Only €50.00 remains/.test(tooMuch.text)], [409, true]);
    for (const amount of ["0", "", "1,200", "-1"]) {
      assert.equal((await review(amount)).status, 422, amount);
    }
    const ticket = await clerk.post(pageOf(order), { intent: "review_tickets", ticket: order.tickets[0].id });
    const goodwill = await review("10,00");
    assert.match(words(ticket), /Refund €25.00\?/);
    assert.match(words(goodwill), /Refund €10.00\?/);
    assert.equal((await house.order(order)).refunded, 0);

    for (const _ of [1, 2]) sentTo(await clerk.post(pageOf(order), hiddenFields(goodwill.text, "refund")));
    const outdated = await clerk.post(pageOf(order), hiddenFields(ticket.text, "refund"));
    assert.match(words(outdated), /nothing was refunded/);
    assert.equal((await house.order(order)).refunded, 1000);
    const all = await clerk.post(pageOf(order), { intent: "review_all" });
    for (const _ of [1, 2]) sentTo(await clerk.post(pageOf(order), hiddenFields(all.text, "refund")));
    assert.match(
      words(await clerk.get(pageOf(order))),
      /Payment.*€50.00 Refund.*-€10.00 Refund.*-€40.00 In all €0.00/,
    );
  });

  await t.step("a flag stays until the cash is handed back", async () => {
    const reference = await clerk.sell(event, [5]);
    const { id } = await findOrder(house, reference);
    assertRefused(await house.staffApi("POST", `/orders/${id}/mails`, {}), 409, "no_email");
    await clerk.refund(reference, { intent: "review_all" });
    bodyOf(await house.staffApi("DELETE", `/orders/${id}/flag`), 204);
    assert.match((await findOrder(house, reference)).flag, /handed back/);
    await clerk.handBack(reference);
    assert.equal((await findOrder(house, reference)).flag, null);
  });

  await t.step("clearing a flag leaves one that came after the page was opened", async () => {
    const order = await house.buy(event, [6]);
    await house.sql`update order_parts set flag = 'dispute' where order_id = ${order.id}`;
    for (const [flag, left] of [["wrong_amount", english(FLAGS.dispute)], ["dispute", null]]) {
      sentTo(await clerk.post(pageOf(order), { intent: "clear_flag", flag: flag! }));
      assert.equal((await findOrder(house, order.reference)).flag, left);
    }
  });

  await t.step("an unpaid order can be cancelled, and still be paid while its seats are free", async () => {
    const order = await house.buy(event, [7], { payment: "offline" });
    assert.match(words(await clerk.get(`${pageOf(order)}/print`)), /Nothing to print/);
    sentTo(await clerk.post(pageOf(order), { intent: "cancel" }));
    assert.match(words(await clerk.get(pageOf(order))), /€25.00 to pay This order ended unpaid/);
    sentTo(await clerk.post(pageOf(order), { intent: "mark_paid", method: "cash" }));
    assert.equal((await house.order(order)).status, "paid");
    assertRefused(await house.staffApi("POST", `/orders/${order.id}/cancellation`), 409, "not_pending");
  });

  await t.step("money that is owed can be paid by hand", async () => {
    const order = await house.buy(event, [8]);
    await refundAndFail(house, order, { amount: 500 });
    sentTo(await clerk.post(pageOf(order), hiddenFields((await clerk.get(pageOf(order))).text, "by_hand")));
    assert.equal((await house.order(order)).refunded, 500);
    assertRefused(
      await house.staffApi("POST", `/orders/${order.id}/repayments`, { how: "provider" }),
      409,
      "nothing_owed",
    );
  });

  await t.step("a transferred ticket is printed and resent only for its holder", async () => {
    const order = await house.buy(event, [9, 10]);
    const transferred = await transferTicket(house, order, "Fay Friend", "fay@example.org");
    const seatsOn = async (query: string) =>
      words(await clerk.get(`${pageOf(order)}/print${query}`)).match(/Seat \d+/g);
    assert.deepEqual([await seatsOn(""), await seatsOn(`?ticket=${transferred.id}`)], [["Seat 10"], [
      "Seat 9",
    ]]);
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/mails`, { ticket: transferred.id }), 202);
    const { text } = await mailTo(house, "fay@example.org", /Your ticket:/);
    assert.deepEqual([text.includes(transferred.holderKey), text.includes(order.id)], [true, false]);
  });

  await t.step("the two orders of an exchange link to each other", async () => {
    const old = await house.buy(event, [11]);
    const exchange = { tickets: [old.tickets[0].id], holdId: (await house.hold(event, [12])).id };
    const order = bodyOf(await house.api("POST", `/orders/${old.id}/exchanges`, exchange), 201);
    assert.match(words(await clerk.get(pageOf(old))), new RegExp(`Exchanged for order ${order.reference}`));
    assert.match(words(await clerk.get(pageOf(order))), new RegExp(`Exchanged from order ${old.reference}`));
  });

  await house.assertInvariants();
});
