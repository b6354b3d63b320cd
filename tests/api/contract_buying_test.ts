import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { assertHas, assertProblem, programmeOf, seatIds, YEAR } from "./outsider.ts";

Deno.test("an outside program that sells seats", async (t) => {
  await using stripe = new FakeStripe();
  await using usher = await openHouse(stripe.settings);
  const { addEvent } = await programmeOf(usher);
  const seatsOf = async ({ slug }: { slug: string }, query = "") =>
    bodyOf(await usher.api("GET", `/events/${slug}/seats${query}`), 200).items;
  const one = { best: { count: 1 } };

  await t.step("lists all seats or a section, and sees them held, sold and freed", async () => {
    const prices = [{ category: "Circle", amount: 4000 }, { category: "*", amount: 2500 }];
    const event = await addEvent({ prices });
    assert.equal((await seatsOf(event)).length, 136);
    const circle = await seatsOf(event, "?section=Circle");
    assert.equal(circle.length, 4);
    assertHas(circle[0], {
      ...{ id: Number, section: "Circle", row: "A", number: "1", category: "Circle", x: Number, y: Number },
      ...{ accessible: false, price: 4000, status: "available" },
    });
    const becomes = (status: string) =>
      eventually(async () => (await seatsOf(event, "?section=Circle"))[0].status === status);
    const hold = await usher.hold(event, [circle[0].id]);
    await becomes("held");
    assertHas(await usher.api("DELETE", `/holds/${hold.id}`), { status: 204, text: "" });
    await becomes("available");
    await usher.buy(event, [circle[0].id]);
    await becomes("sold");
  });

  await t.step("holds named seats, the best of a category, and standing places", async () => {
    const event = await addEvent();
    const seats = (await seatIds(usher, event)).slice(0, 2);
    const hold = await usher.hold(event, { seats });
    assertHas(hold, { id: String, currency: "EUR", total: 5000, fees: [] });
    assertHas(hold.seats[1], { id: seats[1], section: "Stalls", number: "2", price: 2500, status: "held" });
    assert.match(hold.expiresAt, /^\d{4}-\d\d-\d\dT[\d:.]+Z$/);
    assert.equal(Math.round((Date.parse(hold.expiresAt) - Date.now()) / 300_000), 2);
    for (const category of ["Circle", "Floor"]) {
      const best = await usher.hold(event, { best: { count: 3, category } });
      assert.deepEqual(
        best.seats.map((seat: { category: string }) => seat.category),
        Array(3).fill(category),
      );
    }
  });

  await t.step("is told why a hold is refused", async () => {
    const event = await addEvent({ avoidSingleSeats: true });
    const [first, second, third] = await seatIds(usher, event);
    assertProblem(await usher.tryHold(event, [second, third]), 409, "single_seat_left");
    await usher.hold(event, [first, second]);
    assertProblem(await usher.tryHold(event, [second, third]), 409, "seat_taken");
    assertProblem(await usher.tryHold(event, { best: { count: 5, category: "Circle" } }), 409, "sold_out");
    assertProblem(
      await usher.tryHold(await addEvent({ salesOpenAt: `${YEAR}-01-01T10:00` }), one),
      409,
      "not_on_sale",
    );
    for (
      const basket of [{}, [], [third, third], [99_999], { best: { count: 0 } }, { best: { count: 11 } }]
    ) {
      assertProblem(await usher.tryHold(event, basket), 422);
    }
  });

  await t.step("queues for a pass, with or without a body", async () => {
    const event = await addEvent({ waitingRoom: true });
    assertProblem(await usher.tryHold(event, one), 403, "queue_required");
    const path = `/api/v1/events/${event.slug}/queue`;
    const joined = bodyOf(await usher.request(path, { method: "POST" }), 201);
    assertHas(joined, { id: String, position: Number });
    assert.ok("pass" in joined);
    bodyOf(await usher.api("POST", `/events/${event.slug}/queue`, {}), 201);
    const pass = await eventually(async () =>
      bodyOf(await usher.api("GET", `/queue/${joined.id}`), 200).pass
    );
    assertProblem(await usher.tryHold(event, one, { headers: { "Queue-Pass": "x" } }), 403, "queue_required");
    await usher.buy(event, one, {}, { headers: { "Queue-Pass": pass } });
  });

  await t.step("checks out after a declined card, and gets the same order for a repeat", async () => {
    const hold = await usher.hold(await addEvent(), { best: { count: 2 } });
    assertProblem(await usher.tryCheckout(hold, { payment: "test_decline" }), 402, "payment_declined");
    for (const fault of [{ email: "ada" }, { name: "" }, { payment: "cash" }, { promoCode: "NONE" }]) {
      assertProblem(await usher.tryCheckout(hold, fault), 422);
    }
    const order = bodyOf(await usher.tryCheckout(hold), 201);
    assertHas(order, { id: String, status: "paid", currency: "EUR", total: 5000, fees: [], refunded: 0 });
    assert.match(order.reference, /^\w{3}-\w{3}$/);
    assertHas(order.tickets[1], {
      id: String,
      seatId: hold.seats[1].id,
      price: 2500,
      status: "valid",
      code: String,
    });
    assert.deepEqual(bodyOf(await usher.tryCheckout(hold), 200), order);
    assert.deepEqual(await usher.order(order), order);
  });

  await t.step("gets 410 for a hold that has run out or was released", async () => {
    const brief = await usher.hold(await addEvent({ holdSeconds: 1 }), one);
    const released = await usher.hold(await addEvent(), one);
    await usher.api("DELETE", `/holds/${released.id}`);
    await eventually(() => Date.now() > Date.parse(brief.expiresAt));
    for (const hold of [brief, released]) {
      assertProblem(await usher.tryCheckout(hold), 410, "hold_expired");
      assert.equal((await usher.api("DELETE", `/holds/${hold.id}`)).status, 204);
    }
  });

  await t.step("pays by test only in test mode, and gets a pending order by card or offline", async () => {
    const event = await addEvent({ testMode: false, allowOffline: true, bookingFee: 150 });
    const hold = await usher.hold(event, one);
    for (const payment of ["test", "test_decline"]) {
      assertProblem(await usher.tryCheckout(hold, { payment }), 422);
    }
    const card = bodyOf(await usher.tryCheckout(hold, { payment: "stripe" }), 201);
    assertHas(card, { status: "pending", paymentUrl: String, total: 2650 });
    assertHas(card.fees[0], { amount: 150 });
    stripe.pay(card);
    await stripe.deliver(usher);
    await eventually(async () => (await usher.order(card)).status === "paid");
    assertHas(await usher.buy(event, one, { payment: "offline" }), { status: "pending" });
  });

  await t.step("makes promo codes, which stop at their limits", async () => {
    const event = await addEvent();
    const create = async (promo: object) =>
      bodyOf(await usher.staffApi("POST", `/events/${event.slug}/promos`, promo), 201);
    await create({ code: "TENTH", percentOff: 10, maxOrders: 1 });
    await create({ code: "fiver", amountOff: 500 });
    await create({ code: "GUEST", percentOff: 100, maxTickets: 1 });
    for (const [promoCode, total] of [["TENTH", 4500], ["fiver", 4500], ["GUEST", 2500]]) {
      assertHas(await usher.buy(event, { best: { count: 2 } }, { promoCode }), { total });
    }
    assertProblem(
      await usher.tryCheckout(await usher.hold(event, one), { promoCode: "TENTH" }),
      409,
      "promo_used_up",
    );
  });

  await t.step("joins the waitlist", async () => {
    const path = `/events/${(await addEvent()).slug}/waitlist`;
    bodyOf(await usher.api("POST", path, { email: "ada@example.org", count: 2 }), 201);
    assertProblem(await usher.api("POST", path, { email: "ada@example.org", count: 0 }), 422);
  });

  await t.step("may tie up 40 seats from one address or one /64, however it does so", async () => {
    const prices = [{ category: "Floor", amount: 2500 }, { category: "*", amount: 0 }];
    const event = await addEvent({ maxPerOrder: 20, allowOffline: true, prices });
    const from = (host: number) => ({ from: `2001:db8:0:1::${host}` });
    const floor = (count: number) => ({ best: { count, category: "Floor" } });
    await usher.buy(event, floor(5), {}, from(1));
    await usher.buy(event, { best: { count: 10, category: "Stalls" } }, {}, from(2));
    await usher.buy(event, floor(10), { payment: "offline" }, from(3));
    await usher.hold(event, floor(20), from(4));
    const refused = await usher.tryHold(event, floor(1), from(5));
    assertProblem(refused, 429);
    assert.match(refused.body.detail, /\b40\b/);
    assert.match(refused.headers.get("retry-after")!, /^\d+$/);
    await usher.hold(event, floor(1), { from: "2001:db8:0:2::1" });
  });
});
