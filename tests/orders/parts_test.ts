import assert from "node:assert/strict";
import { createToken } from "@/lib/staff/tokens.ts";
import {
  BY_CARD,
  deliverAll,
  jobsDone,
  NO_SWEEPS,
  passDeadline,
  stored,
  tryRefund,
} from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse, TESTER } from "@/tests/support/house.ts";

Deno.test("one night of an order of two", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const venueId = await house.addVenue();

  async function twoNights(fields = {}, first = {}) {
    const a = await house.addEvent({ venueId, allowOffline: true, ...first });
    const b = await house.addEvent({
      venueId,
      allowOffline: true,
      prices: [{ category: "*", amount: 4000 }],
    });
    return { a, b, order: await house.buyBasket([[a, [1, 2]], [b, [1]]], fields) };
  }
  async function cancel(event) {
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/cancellation`, {}), 202);
    await jobsDone(house, "cancellations");
  }
  const state = async (order) => {
    const { status, refunded, tickets } = await house.order(order);
    return [status, refunded, ...tickets.map((ticket) => ticket.status)];
  };
  const confinedTo = async (event) => {
    const token = await createToken(house.services.db, TESTER, {
      name: event.slug,
      role: "manager",
      eventIds: [event.id],
    });
    return (method, path, body?) => house.api(method, path, body, { token });
  };

  await t.step("is refunded alone when it is cancelled, and the order ends with its last", async () => {
    const { a, b, order } = await twoNights(BY_CARD);
    stripe.pay(order);
    await deliverAll(house, stripe);
    await cancel(b);
    await eventually(() => stripe.refunded(order) === 4000);
    assert.deepEqual(await state(order), ["paid", 4000, "valid", "valid", "void"]);
    const progress = bodyOf(await house.staffApi("GET", `/events/${b.slug}/cancellation`), 200);
    assert.deepEqual([progress.orders, progress.ordersLeft, progress.refunded], [1, 0, 4000]);
    bodyOf(
      await house.staffApi("POST", `/events/${a.slug}/checkins`, {
        code: (await house.order(order)).tickets[0].code,
      }),
      201,
    );
    await cancel(a);
    assert.deepEqual(await state(order), ["refunded", 9000, "void", "void", "void"]);
  });

  await t.step(
    "cancelled while the buyer is paying, its share goes back and the other is issued",
    async () => {
      for (const jobFirst of [true, false]) {
        const { a, order } = await twoNights(BY_CARD);
        if (jobFirst) await cancel(a);
        else await house.sql`update events set status = 'cancelled' where id = ${a.id}`;
        stripe.pay(order);
        await deliverAll(house, stripe);
        await eventually(() => stripe.refunded(order) === 5000);
        assert.deepEqual(await state(order), ["paid", 5000, "void", "void", "valid"]);
        assert.deepEqual((await house.order(order)).tickets.map(({ code }) => code !== null), [
          false,
          false,
          true,
        ]);
      }
    },
  );

  await t.step("cancelled in a reservation, less is due", async () => {
    const { a, order } = await twoNights({ payment: "offline" });
    await cancel(a);
    assert.equal((await house.order(order)).due, 4000);
    const paid = bodyOf(
      await house.staffApi("POST", `/orders/${order.id}/payments`, { method: "cash" }),
      201,
    );
    assert.deepEqual([paid.status, paid.payment, paid.payments], ["paid", "cash", [{
      method: "cash",
      amount: 4000,
    }]]);
  });

  await t.step("lost to somebody else, late money buys neither", async () => {
    const { a, b, order } = await twoNights(BY_CARD);
    await passDeadline(house, order);
    await house.buy(b, [1]);
    stripe.pay(order);
    await deliverAll(house, stripe);
    await eventually(() => stripe.refunded(order) === 9000);
    await house.hold(a, [1, 2]);
  });

  await t.step("goes by its own rules, and an amount can come off it alone", async () => {
    const { b, order } = await twoNights({}, { allowReturns: true });
    const giveBack = (...indexes) =>
      house.api("POST", `/orders/${order.id}/returns`, { tickets: indexes.map((i) => order.tickets[i].id) });
    assertRefused(await giveBack(0, 2), 409, "change_not_allowed");
    assert.equal(bodyOf(await giveBack(0), 201).amount, 2500);
    assertRefused(await tryRefund(house, order, { amount: 4001, eventId: b.id }), 409, "refund_too_large");
    bodyOf(await tryRefund(house, order, { amount: 1000, eventId: b.id }), 201);
    assert.deepEqual((await stored(house, order)).tickets.map(({ worth }) => worth), [0, 2500, 3000]);
  });

  await t.step("is all that confined staff see or change, under an id that opens no more", async () => {
    const { b, order } = await twoNights();
    const call = await confinedTo(b);
    const [part] = bodyOf(await call("GET", `/orders?q=${order.reference}`), 200).items;
    assert.deepEqual([part.total, part.event, part.tickets.length], [4000, b.slug, 1]);
    const seen = [
      await call("GET", "/orders"),
      await house.api("GET", `/orders/${part.id}`),
      await house.request(`/orders/${part.id}`),
      await call("POST", `/orders/${order.id}/refunds`, { amount: 1000 }),
      await call("POST", `/orders/${part.id}/reseatings`, { tickets: [order.tickets[2].id], seats: [7] }),
      await call("GET", `/orders/${part.id}/refunds`),
      await call("GET", `/events/${b.slug}/tickets`),
    ];
    for (const { status, text } of seen) {
      assert.ok(status < 300, text.slice(0, 300));
      for (const secret of [order.id, order.tickets[0].id, order.tickets[0].code]) {
        assert.ok(!text.includes(secret));
      }
    }
    assertRefused(
      await call("POST", `/orders/${order.id}/refunds`, { amount: 3001 }),
      409,
      "refund_too_large",
    );
    assertRefused(
      await call("POST", `/orders/${order.id}/refunds`, { tickets: [order.tickets[0].id] }),
      422,
      "invalid_input",
    );
    assertRefused(
      await call("PATCH", `/orders/${part.id}/buyer`, { email: "me@example.org", version: 3 }),
      403,
      "forbidden",
    );
    const transfer = { ticket: order.tickets[0].id, name: "Me", email: "me@example.org" };
    assertRefused(await house.api("POST", `/orders/${part.id}/transfers`, transfer), 422, "invalid_input");
    const stranger = await confinedTo(await house.addEvent({ venueId }));
    assertRefused(await stranger("GET", `/orders/${part.id}/refunds`), 403, "forbidden");
    assert.deepEqual((await stored(house, order)).tickets.map(({ worth }) => worth), [2500, 2500, 0, 3000]);
  });

  await t.step(
    "of a reservation can be paid for by its own staff, and a deposit goes back if it ends",
    async () => {
      const { a, b, order } = await twoNights({ payment: "offline" });
      const [callA, callB] = [await confinedTo(a), await confinedTo(b)];
      assertRefused(
        await callB("POST", `/orders/${order.id}/payments`, { amount: 4001 }),
        422,
        "invalid_input",
      );
      bodyOf(await callB("POST", `/orders/${order.id}/payments`, { method: "terminal" }), 201);
      bodyOf(await callA("POST", `/orders/${order.id}/payments`, { method: "cash", amount: 1000 }), 201);
      assert.equal((await house.order(order)).due, 4000);
      await house.assertInvariants();
      assert.equal((await callA("POST", `/orders/${order.id}/cancellation`)).status, 204);
      assert.deepEqual(await state(order), ["paid", 1000, "void", "void", "valid"]);
      assert.deepEqual((await stored(house, order)).parts.map(({ flag }) => flag), ["hand_back", null]);
    },
  );

  await t.step("leaves a test order when it goes live, and the other stays whole", async () => {
    const { a, order } = await twoNights();
    bodyOf(await house.staffApi("PATCH", `/events/${a.slug}`, { testMode: false, version: a.version }), 200);
    const left = await house.order(order);
    assert.deepEqual([left.status, left.total, left.tickets], ["paid", 4000, [order.tickets[2]]]);
    await house.hold(a, [1, 2]);
    assert.equal(bodyOf(await tryRefund(house, order, { tickets: [left.tickets[0].id] }), 201).amount, 4000);
  });

  await t.step("goes live after the other was cancelled, and nothing is left to be paid for", async () => {
    const { a, b, order } = await twoNights(BY_CARD);
    await cancel(b);
    bodyOf(await house.staffApi("PATCH", `/events/${a.slug}`, { testMode: false, version: a.version }), 200);
    assertRefused(await house.staffApi("POST", `/orders/${order.id}/payments`, {}), 409, "not_pending");
    stripe.pay(order);
    await deliverAll(house, stripe);
    await eventually(() => stripe.refunded(order) === 9000);
    assert.equal((await stored(house, order)).paidAt, null);
  });

  await house.assertInvariants();
});
