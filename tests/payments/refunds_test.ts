import assert from "node:assert/strict";
import { createToken } from "@/lib/staff/tokens.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse, TESTER } from "@/tests/support/house.ts";
import { countOf, ledgerOf, noticesOf, times, tryRefund } from "./helpers.ts";

Deno.test("refunds", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent();

  await t.step("of 25.99 paid, 25.00 and 0.99 can be refunded, and not 0.01 more", async () => {
    const order = await house.buy(await house.addEvent({ prices: [{ category: "*", amount: 2599 }] }), [1]);
    bodyOf(await tryRefund(house, order, { amount: 2500 }), 201);
    const after = bodyOf(await tryRefund(house, order, { amount: 99 }), 201);
    assert.deepEqual([after.refunded, after.tickets[0].status], [2599, "valid"]);
    assertRefused(await tryRefund(house, order, { amount: 1 }), 409, "refund_too_large");
    assert.equal(
      bodyOf(await tryRefund(house, order, { tickets: [order.tickets[0].id] }), 201).refunded,
      2599,
    );
  });

  await t.step("10.00 off three tickets, refunded one by one, adds up to what was paid", async () => {
    bodyOf(
      await house.staffApi("POST", `/events/${event.slug}/promos`, { code: "TEN", amountOff: 1000 }),
      201,
    );
    const order = await house.buy(event, [1, 2, 3], { promoCode: "TEN" });
    const amounts = [];
    for (const { id } of order.tickets) {
      amounts.push(bodyOf(await tryRefund(house, order, { tickets: [id] }), 201).amount);
    }
    assert.deepEqual(amounts.toSorted(), [2166, 2167, 2167]);
    const { status, total, refunded } = await house.order(order);
    assert.deepEqual([status, total, refunded], ["refunded", 6500, 6500]);
  });

  await t.step("a refunded ticket's seat returns to sale and its code dies", async () => {
    const order = await house.buy(event, [4, 5]);
    const [ticket] = order.tickets;
    assert.equal(bodyOf(await tryRefund(house, order, { tickets: [ticket.id] }), 201).status, "paid");
    const scan = await house.staffApi("POST", `/events/${event.slug}/checkins`, { code: ticket.code });
    assertRefused(scan, 422, "invalid_ticket");
    await house.buy(event, [4]);
    assertRefused(await tryRefund(house, order, { tickets: [ticket.id] }), 409, "ticket_not_valid");
  });

  await t.step(
    "the booking fee goes back with the ticket, and an earlier amount does not go back twice",
    async () => {
      const order = await house.buy(await house.addEvent({ bookingFee: 150 }), [1, 2]);
      bodyOf(await tryRefund(house, order, { amount: 1000 }), 201);
      assert.equal(
        bodyOf(await tryRefund(house, order, { tickets: [order.tickets[0].id] }), 201).amount,
        2150,
      );
    },
  );

  await t.step("refunds at the same moment never pass what was paid", async () => {
    const order = await house.buy(event, [6]);
    const answers = await times(10, () => tryRefund(house, order, { amount: 1000 }));
    assert.deepEqual([countOf(answers, 201), countOf(answers, 409)], [2, 8]);
  });

  await t.step("an Idempotency-Key refunds once, and only for the same request", async () => {
    const order = await house.buy(event, [7]);
    assertRefused(await tryRefund(house, order, { amount: 9999 }, "key"), 409, "refund_too_large");
    assert.equal(countOf(await times(8, () => tryRefund(house, order, { amount: 100 }, "key")), 201), 8);
    assertRefused(await tryRefund(house, order, { amount: 200 }, "key"), 422, "idempotency_key_reused");
    assertRefused(await tryRefund(house, order, { amount: 200 }, "k".repeat(256)), 422, "invalid_input");
    assert.deepEqual(await ledgerOf(house, order), ["payment 2500", "refund -100"]);
    assert.deepEqual(await noticesOf(house, order), ["order.paid", "order.refunded"]);
  });

  await t.step("a faulty request, or one without the right, changes nothing", async () => {
    const [order, other] = [await house.buy(event, [8]), await house.buy(event, [9])];
    const { id } = order.tickets[0];
    const amounts = [0, -1, 1.5, "1"].map((amount) => ({ amount }));
    const lists = [[], [id, id], [other.tickets[0].id], ["x"]].map((tickets) => ({ tickets }));
    for (const body of [{}, { amount: 1, tickets: [id] }, ...amounts, ...lists]) {
      assertRefused(await tryRefund(house, order, body), 422, "invalid_input");
    }
    assertRefused(await tryRefund(house, { id: "none" }, { amount: 1 }), 404, "not_found");
    const path = `/orders/${order.id}/refunds`;
    const token = await createToken(house.services.db, TESTER, { name: "door", role: "door" });
    assert.equal((await house.api("POST", path, { amount: 1 })).status, 401);
    assert.equal((await house.api("POST", path, { amount: 1 }, { token })).status, 403);
    assert.deepEqual(bodyOf(await house.staffApi("GET", path), 200).items, []);
  });

  await house.assertInvariants();
});
