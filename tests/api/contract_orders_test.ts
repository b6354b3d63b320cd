import { parse } from "csv-parse/sync";
import { createLocalJWKSet, jwtVerify } from "jose";
import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { allPages, assertHas, assertProblem, programmeOf, seatIds } from "./outsider.ts";

Deno.test("an outside program that looks after orders", async (t) => {
  await using usher = await openHouse();
  const { addEvent } = await programmeOf(usher);
  const keyed = (key?: string) => ({ headers: Object.fromEntries(key ? [["Idempotency-Key", key]] : []) });
  const refund = ({ id }: { id: string }, body: object, key?: string) =>
    usher.staffApi("POST", `/orders/${id}/refunds`, body, keyed(key));
  const scan = ({ slug }: { slug: string }, code: string) =>
    usher.staffApi("POST", `/events/${slug}/checkins`, { code });
  const two = { best: { count: 2 } };

  await t.step("refunds tickets or an amount, and never more than remains", async () => {
    const order = await usher.buy(await addEvent(), two);
    const [first, second] = order.tickets;
    bodyOf(await refund(order, { tickets: [first.id] }), 201);
    assertProblem(await refund(order, { tickets: [first.id] }), 409);
    assertProblem(await refund(order, { amount: 2501 }), 409);
    bodyOf(await refund(order, { amount: 500 }), 201);
    const partly = await usher.order(order);
    assertHas(partly, { status: "paid", total: 5000, refunded: 3000 });
    assert.deepEqual(partly.tickets.map(({ status }: { status: string }) => status), ["void", "valid"]);
    bodyOf(await refund(order, { tickets: [second.id] }), 201);
    assertHas(await usher.order(order), { status: "refunded", total: 5000, refunded: 5000 });
    assertProblem(await refund(order, { amount: 1 }), 409);
    for (const body of [{}, { amount: -1 }, { amount: 0.5 }, { tickets: ["x"] }]) {
      assertProblem(await refund(order, body), 422);
    }
  });

  await t.step("refunds once for an Idempotency-Key, also when the repeats overlap", async () => {
    const order = await usher.buy(await addEvent(), two);
    const answers = await Promise.all([1, 2, 3].map(() => refund(order, { amount: 700 }, "key-1")));
    for (const answer of answers) assert.deepEqual(bodyOf(answer, 201), answers[0].body);
    assertProblem(await refund(order, { amount: 800 }, "key-1"), 422);
    bodyOf(await refund(order, { amount: 700 }, "key-2"), 201);
    assertHas(await usher.order(order), { refunded: 1400 });
  });

  await t.step("exchanges a ticket for a hold's seat, once for an Idempotency-Key", async () => {
    const prices = [{ category: "Circle", amount: 4000 }, { category: "*", amount: 2500 }];
    const event = await addEvent({ prices });
    const [stalls, circle] = [await seatIds(usher, event), await seatIds(usher, event, "Circle")];
    const order = await usher.buy(event, stalls.slice(0, 2));
    const exchange = (ticket: number, body: object, key?: string) =>
      usher.api(
        "POST",
        `/orders/${order.id}/exchanges`,
        { tickets: [order.tickets[ticket].id], ...body },
        keyed(key),
      );

    const even = { holdId: (await usher.hold(event, [stalls[5]])).id };
    const exchanged = bodyOf(await exchange(0, even, "key-1"), 201);
    assertHas(exchanged, { id: String, reference: String, status: "paid" });
    assertHas(exchanged.tickets[0], { seatId: stalls[5], status: "valid" });
    assert.deepEqual(bodyOf(await exchange(0, even, "key-1"), 201), exchanged);
    assertProblem(await scan(event, order.tickets[0].code), 422, "invalid_ticket");

    const holdId = (await usher.hold(event, [circle[0]])).id;
    assertProblem(await exchange(1, { holdId }), 422);
    assertProblem(await exchange(1, { holdId, payment: "test_decline" }), 402, "payment_declined");
    assertHas((await usher.order(order)).tickets[1], { status: "valid" });
    const dearer = bodyOf(await exchange(1, { holdId, payment: "test" }), 201);
    assertHas(dearer.tickets[0], { seatId: circle[0], price: 4000, status: "valid" });
  });

  await t.step("pages through the tickets, and downloads them all as CSV", async () => {
    const event = await addEvent({ maxPerOrder: 40 });
    const sold = [];
    while (sold.length < 120) {
      sold.push(
        ...(await usher.buy(event, { best: { count: 40, category: "Floor" } }, { name: "Łucja" })).tickets,
      );
    }
    const pages = await allPages(usher, `/events/${event.slug}/tickets`, usher.token);
    assert.ok(pages.length > 1);
    assert.equal(pages.flat().length, 120);
    for (const { id, seatId, price, status, code } of sold) {
      assertHas(pages.flat().find((ticket) => ticket.id === id), { seatId, price, status, code });
    }

    const { bytes, headers, text } = await usher.staffApi("GET", `/events/${event.slug}/tickets.csv`);
    assert.match(headers.get("content-type")!, /^text\/csv/);
    assert.deepEqual([...bytes.subarray(0, 3)], [0xef, 0xbb, 0xbf]);
    const [header, ...rows] = parse(text);
    assert.deepEqual(header.slice(0, 7), ["order", "name", "email", "seat", "price", "status", "check-in"]);
    assert.deepEqual(rows[0].slice(1, 7), ["Łucja", "ada@example.org", "Floor", "25.00", "valid", ""]);
    assert.equal(rows.length, 120);
  });

  await t.step("checks a ticket in once, and only at its own event", async () => {
    const event = await addEvent();
    const { code } = (await usher.buy(event, two)).tickets[0];
    assertProblem(await scan(await addEvent(), code), 422, "invalid_ticket");
    for (const wrong of ["", "nonsense", code.slice(0, -4)]) {
      assertProblem(await scan(event, wrong), 422, "invalid_ticket");
    }
    bodyOf(await scan(event, code), 201);
    assertProblem(await scan(event, code), 409, "already_checked_in");
  });

  await t.step("verifies a code by itself, with the published keys", async () => {
    const event = await addEvent();
    const [ticket] = (await usher.buy(event, two)).tickets;
    const keys = createLocalJWKSet((await usher.request("/.well-known/jwks.json")).body);
    assertHas((await jwtVerify(ticket.code, keys)).payload, { jti: ticket.id, evt: event.id, test: true });
  });
});
