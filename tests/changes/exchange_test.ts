import assert from "node:assert/strict";
import { jobsDone, ledgerOf, noticesOf, times, tryRefund } from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { anotherDate, edit, idsOf, pricedAt, statesOf, tryExchange, tryScan } from "./helpers.ts";

Deno.test("an exchange", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });

  await t.step("of one ticket of two kills its code, frees its seat and moves no money", async () => {
    const event = await house.addEvent({ bookingFee: 100 });
    const old = await house.buy(event, [1, 2]);
    const fields = { tickets: [old.tickets[0].id], payment: undefined };
    const order = bodyOf(await tryExchange(house, old, await house.hold(event, [9]), fields), 201);
    assert.deepEqual([order.status, order.total, order.email, order.tickets[0].seatId], [
      "paid",
      2600,
      old.email,
      9,
    ]);
    assert.deepEqual(await statesOf(house, old), ["void", "valid"]);
    assert.deepEqual(await ledgerOf(house, order), ["exchange 2600"]);
    assert.deepEqual(await noticesOf(house, old), ["order.exchanged", "order.paid"]);
    assertRefused(await tryScan(house, event, old.tickets[0]), 422, "invalid_ticket");
    bodyOf(await tryScan(house, event, order.tickets[0]), 201);
    await house.hold(event, [1]);
  });

  await t.step("for another date takes or gives back the difference", async () => {
    const event = await house.addEvent();
    const [dear, cheap] = [
      await anotherDate(house, event, pricedAt(4000)),
      await anotherDate(house, event, pricedAt(999), 16),
    ];
    const first = await house.buy(event, [1]);
    const second = bodyOf(await tryExchange(house, first, await house.hold(dear, [1])), 201);
    assert.deepEqual(await ledgerOf(house, second), ["exchange 2500", "payment 1500"]);
    const third = bodyOf(await tryExchange(house, second, await house.hold(cheap, [1])), 201);
    assert.deepEqual([third.total, (await house.order(second)).refunded], [999, 3001]);
    assertRefused(await tryRefund(house, second, { amount: 1 }), 409, "refund_too_large");
  });

  await t.step("credits only what was paid and not yet refunded", async () => {
    const event = await house.addEvent();
    bodyOf(
      await house.staffApi("POST", `/events/${event.slug}/promos`, { code: "HALF", percentOff: 50 }),
      201,
    );
    const old = await house.buy(event, [1], { promoCode: "HALF" });
    bodyOf(await tryRefund(house, old, { amount: 250 }), 201);
    const order = bodyOf(await tryExchange(house, old, await house.hold(event, [2])), 201);
    assert.deepEqual(await ledgerOf(house, order), ["exchange 1000", "payment 1500"]);
  });

  await t.step("that fails leaves the old tickets and the hold as they were", async () => {
    const event = await house.addEvent();
    const dear = await anotherDate(house, event, pricedAt(4000));
    const old = await house.buy(event, [1]);
    const hold = await house.hold(dear, [1]);
    assertRefused(await tryExchange(house, old, hold, { payment: "test_decline" }), 402, "payment_declined");
    assertRefused(await tryExchange(house, old, hold, { payment: undefined }), 422, "payment_unavailable");
    await edit(house, dear, pricedAt(4100));
    assertRefused(await tryExchange(house, old, hold), 409, "total_changed");
    assert.deepEqual(await statesOf(house, old), ["valid"]);
    assert.equal(bodyOf(await tryExchange(house, old, hold), 201).total, 4100);
  });

  await t.step("stays within the show, the mode, the currency and the number of seats", async () => {
    const event = await house.addEvent();
    const old = await house.buy(event, [1]);
    const others = [
      await house.addEvent(),
      await anotherDate(house, event, { testMode: false }),
      await anotherDate(house, event, { currency: "JPY" }, 16),
    ];
    for (const other of others) {
      assertRefused(await tryExchange(house, old, await house.hold(other, [1])), 409, "not_exchangeable");
    }
    const two = await house.hold(event, [2, 3]);
    assertRefused(await tryExchange(house, old, two), 422, "seat_count_differs");
    const stranger = await house.buy(event, [4]);
    for (const tickets of [[], ["x"], [...idsOf(old), ...idsOf(old)], [...idsOf(old), ...idsOf(stranger)]]) {
      assertRefused(await tryExchange(house, old, two, { tickets }), 422, "invalid_input");
    }
    assertRefused(await tryExchange(house, old, { id: "x" }), 404, "not_found");
    const keyed = { headers: { "idempotency-key": "k" } };
    assertRefused(await tryExchange(house, { ...old, id: "x" }, two, {}, keyed), 404, "not_found");
    const [released, ordered] = [await house.hold(event, [5]), await house.hold(event, [6])];
    await house.api("DELETE", `/holds/${released.id}`);
    await house.tryCheckout(ordered);
    assertRefused(await tryExchange(house, old, released), 410, "hold_expired");
    assertRefused(await tryExchange(house, old, ordered), 409, "already_ordered");
    assert.deepEqual(await statesOf(house, old), ["valid"]);
  });

  await t.step("happens once, however often it is sent", async () => {
    const event = await house.addEvent();
    const old = await house.buy(event, [1]);
    const hold = await house.hold(event, [2]);
    const clicks = await times(4, () => tryExchange(house, old, hold));
    assert.deepEqual(clicks.map(({ status }) => status).sort(), [200, 200, 200, 201]);
    assert.equal(new Set(clicks.map(({ body }) => body.id)).size, 1);

    const keyed = { headers: { "idempotency-key": "once" } };
    const next = await house.hold(event, [3]);
    const repeats = await times(
      3,
      async () => bodyOf(await tryExchange(house, clicks[0].body, next, {}, keyed), 201).id,
    );
    assert.equal(new Set(repeats).size, 1);
    const other = await house.hold(event, [4]);
    assertRefused(await tryExchange(house, clicks[0].body, other, {}, keyed), 422, "idempotency_key_reused");
    assertRefused(await tryExchange(house, old, other), 409, "ticket_not_valid");
  });

  await t.step(
    "for another date outlives the old date's cancellation, and no mail says otherwise",
    async () => {
      const event = await house.addEvent();
      const hold = await house.hold(await anotherDate(house, event), [1]);
      const old = await house.buy(event, [1]);
      const order = bodyOf(await tryExchange(house, old, hold), 201);
      bodyOf(await house.staffApi("POST", `/events/${event.slug}/cancellation`, {}), 202);
      await jobsDone(house, "cancellations");
      assert.deepEqual([await statesOf(house, order), await ledgerOf(house, old)], [["valid"], [
        "payment 2500",
        "exchange -2500",
      ]]);
      assert(!(await noticesOf(house, old)).includes("event.cancelled"));
    },
  );

  await t.step("in a rehearsal leaves the books right when one of its dates goes live", async () => {
    const event = await house.addEvent();
    const later = await anotherDate(house, event);
    const order = bodyOf(
      await tryExchange(house, await house.buy(event, [1]), await house.hold(later, [1])),
      201,
    );
    await edit(house, event, { testMode: false });
    assert.deepEqual(await statesOf(house, order), ["valid"]);
  });

  await house.assertInvariants();
});
