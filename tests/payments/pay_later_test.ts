import assert from "node:assert/strict";
import { cancelUnpaid } from "@/lib/box_office/mark_paid.ts";
import { endOverdueOrders } from "@/lib/checkout/reconcile.ts";
import { markHandedBack } from "@/lib/refunds/refund.ts";
import { listRefunds } from "@/lib/refunds/return_money.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { mailTo } from "@/tests/support/fake_smtp.ts";
import { openHouse, TESTER } from "@/tests/support/house.ts";
import {
  countOf,
  ledgerOf,
  NO_SWEEPS,
  noticesOf,
  passDeadline,
  stored,
  times,
  tryRefund,
} from "./helpers.ts";

const LATER = { payment: "offline" };

Deno.test("paying later", async (t) => {
  await using house = await openHouse(NO_SWEEPS);
  const event = await house.addEvent({
    testMode: false,
    allowOffline: true,
    offlineInstructions: "Account <b>12</b>",
  });
  const markPaid = (order: { id: string }) => house.staffApi("POST", `/orders/${order.id}/payments`, {});
  const hoursLeft = async (order: { id: string }) =>
    Math.round((Date.parse((await house.order(order)).payBy) - Date.now()) / 1_800_000) / 2;
  const linkFor = async (email: string) =>
    (await mailTo(house, email, /^Confirm/)).links.find((link) => link.includes("key="))!.slice(
      house.url.length,
    );

  await t.step("a way to pay that the event does not offer is refused, and the hold stays", async () => {
    const hold = await house.hold(await house.addEvent({ testMode: false }), [1]);
    for (const payment of ["offline", "stripe", "test", "test_decline", "cash", "free", undefined]) {
      assertRefused(await house.tryCheckout(hold, { payment }), 422, "payment_unavailable");
    }
    bodyOf(await house.api("GET", `/holds/${hold.id}`), 200);
  });

  await t.step("the full time and the instructions come only with a confirmed address", async () => {
    const order = await house.buy(event, [1], { ...LATER, email: "later@example.org" });
    const link = await linkFor("later@example.org");
    const page = async () => (await house.request(`/orders/${order.id}`)).text;
    assert.doesNotMatch(await page(), /Account|key=/);
    assert.equal((await house.request(link)).status, 200);
    assert.equal((await house.post(link.slice(0, -1), {})).status, 403);
    assert.equal(await hoursLeft(order), 0.5);

    assert.equal(countOf(await times(3, () => house.post(link, {})), 303), 3);
    assert.equal(await hoursLeft(order), 72);
    assert.match(await page(), /Account &lt;b>12/);
    assert.deepEqual(await noticesOf(house, order), ["order.pending"]);
  });

  await t.step("an order that nobody confirms ends, and its link with it", async () => {
    const order = await house.buy(event, [2], { ...LATER, email: "nobody@example.org" });
    await passDeadline(house, order);
    await endOverdueOrders(house.services);
    assert.equal((await house.post(await linkFor("nobody@example.org"), {})).status, 410);
    await house.hold(event, [2]);
  });

  await t.step("staff mark it paid once, and hand its refund back themselves", async () => {
    const order = await house.buy(event, [3], LATER);
    assertRefused(await tryRefund(house, order, { amount: 1 }), 409, "refund_too_large");
    const answers = await times(4, () => markPaid(order));
    assert.deepEqual([countOf(answers, 201), countOf(answers, 409)], [1, 3]);
    assert.deepEqual(await ledgerOf(house, order), ["payment 2500"]);

    bodyOf(await tryRefund(house, order, { amount: 500 }), 201);
    const [refund] = await listRefunds(house.sql, await stored(house, order));
    assert.equal(refund.status, "to_hand_back");
    assert.equal((await stored(house, order)).flag, "hand_back");
    await markHandedBack(house.services, TESTER, order.id, refund.id);
    assert.equal((await stored(house, order)).flag, null);
  });

  await t.step("an order that has ended can be marked paid only while its seats are free", async () => {
    const [free, taken] = await times(2, (index) => house.buy(event, [4 + index], LATER));
    for (const { id } of [free, taken]) await cancelUnpaid(house.services, TESTER, id);
    await house.hold(event, [5]);
    assert.equal(bodyOf(await markPaid(free), 201).tickets[0].status, "valid");
    assertRefused(await markPaid(taken), 409, "seat_taken");
    assert.deepEqual(await ledgerOf(house, taken), []);
  });

  await t.step(
    "buyers at the same moment cannot pass the cap on unpaid seats, and the refused are sent nothing",
    async () => {
      const small = await house.addEvent({ allowOffline: true, offlineSeatLimit: 5 });
      const holds = await times(8, (index) => house.hold(small, [2 * index + 1, 2 * index + 2]));
      const answers = await times(
        8,
        (index) => house.tryCheckout(holds[index], { ...LATER, email: "cap@example.org" }),
      );
      assert.equal(countOf(answers, 201), 2);
      assert.equal((await house.sql`select from pgboss.job where data->>'to' = 'cap@example.org'`).length, 2);
      const refused = answers.findIndex(({ status }) => status !== 201);
      assertRefused(answers[refused], 409, "offline_limit");
      bodyOf(await markPaid(answers.find(({ status }) => status === 201)!.body), 201);
      bodyOf(await house.tryCheckout(holds[refused], LATER), 201);
    },
  );

  await house.assertInvariants();
});
