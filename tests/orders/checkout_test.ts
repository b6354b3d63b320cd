import assert from "node:assert/strict";
import { compactVerify, createLocalJWKSet } from "jose";
import { referenceOf } from "@/lib/orders/reference.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";

Deno.test("checkout, on a pool of one connection", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });

  await t.step("gives a paid order with a ticket a seat, which can be read back", async () => {
    const order = await house.buy(await house.addEvent(), [7, 8]);
    assert.partialDeepStrictEqual(order, {
      status: "paid",
      currency: "EUR",
      total: 5000,
      fees: [],
      refunded: 0,
    });
    assert.match(order.reference, /^\w{3}-\w{3}$/);
    assert.partialDeepStrictEqual(
      order.tickets,
      [7, 8].map((seatId) => ({ seatId, price: 2500, status: "valid" })),
    );
    assert.deepEqual(await house.order(order), order);
  });

  await t.step("a ticket's code verifies against the published keys, and says nothing personal", async () => {
    const event = await house.addEvent();
    const [ticket] = (await house.buy(event, [1])).tickets;
    const jwks = bodyOf(await house.request("/.well-known/jwks.json"), 200);
    const { payload, protectedHeader } = await compactVerify(ticket.code, createLocalJWKSet(jwks));
    assert.equal(protectedHeader.kid, jwks.keys[0].kid);
    assert.equal(jwks.keys[0].d, undefined);
    assert.deepEqual(JSON.parse(new TextDecoder().decode(payload)), {
      jti: ticket.id,
      evt: event.id,
      test: true,
    });
  });

  await t.step("twenty checkouts of one hold make one order", async () => {
    const hold = await house.hold(await house.addEvent(), [1]);
    const answers = await Promise.all(Array.from({ length: 20 }, () => house.tryCheckout(hold)));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [...Array(19).fill(200), 201]);
    assert.equal(new Set(answers.map(({ body }) => body.id)).size, 1);
  });

  await t.step(
    "a declined payment keeps the hold, and does not fail those who check out beside it",
    async () => {
      const event = await house.addEvent();
      const holds = await Promise.all([1, 2, 3, 4, 5, 6].map((seat) => house.hold(event, [seat])));
      const answers = await Promise.all(
        holds.map((hold, index) => house.tryCheckout(hold, { payment: index % 2 ? "test_decline" : "test" })),
      );
      assert.deepEqual(answers.map(({ status }) => status), [201, 402, 201, 402, 201, 402]);
      assertRefused(await house.tryHold(event, [2]), 409, "seat_taken");
      assert.equal((await house.tryCheckout(holds[1])).status, 201);
    },
  );

  await t.step("test payment is refused for a live event, and a free event needs no payment", async () => {
    const live = await house.hold(await house.addEvent({ testMode: false }), [1]);
    assert.equal((await house.tryCheckout(live)).status, 422);
    const free = await house.addEvent({
      testMode: false,
      bookingFee: 100,
      prices: [{ category: "*", amount: 0 }],
    });
    assert.partialDeepStrictEqual(await house.buy(free, [1], { payment: undefined }), {
      status: "paid",
      total: 0,
    });
  });

  await t.step("bad details are refused by field", async () => {
    const hold = await house.hold(await house.addEvent(), [1]);
    const refused = await house.tryCheckout(hold, { name: "x".repeat(201), email: "ada" });
    assertRefused(refused, 422, "invalid_input");
    assert.deepEqual(Object.keys(refused.body.fields).sort(), ["email", "name"]);
    assertRefused(await house.tryCheckout({ id: crypto.randomUUID() }), 404, "not_found");
  });

  await house.assertInvariants();

  await t.step(
    "the database itself refuses a second valid ticket for a seat, and any change to the ledger",
    async () => {
      const event = await house.addEvent();
      const order = await house.buy(event, [1]);
      await assert.rejects(
        house
          .sql`insert into tickets (id, event_id, order_id, line, place_id, section, "row", number, category, price_name, status)
        select gen_random_uuid(), event_id, order_id, line, place_id, section, "row", number, category, price_name, status
        from tickets where order_id = ${order.id}`,
        /one_valid_ticket_a_place/,
      );
      await assert.rejects(house.sql`update ledger set amount = 1`, /append-only/);
      await assert.rejects(house.sql`delete from ledger`, /append-only/);
    },
  );
});

Deno.test("order numbers never share a reference", () => {
  assert.equal(new Set(Array.from({ length: 200_000 }, (_, number) => referenceOf(number))).size, 200_000);
});
