import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";

const ids = (hold: { seats: { id: number }[] }) => hold.seats.map((seat) => seat.id).sort((a, b) => a - b);

Deno.test("holds, on a pool of one connection", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });

  await t.step("a hold gives its seats, total and end", async () => {
    const hold = await house.hold(await house.addEvent(), [12, 13]);
    assert.deepEqual([hold.total, hold.currency, hold.fees], [5000, "EUR", []]);
    assert.partialDeepStrictEqual(hold.seats[0], {
      id: 12,
      row: "B",
      number: "2",
      price: 2500,
      status: "held",
    });
    assert.ok(Date.parse(hold.expiresAt) > Date.now());
  });

  await t.step("a taken seat is named, and the rest of the basket stays free", async () => {
    const event = await house.addEvent();
    await house.hold(event, [2]);
    const refused = await house.tryHold(event, [1, 2]);
    assertRefused(refused, 409, "seat_taken");
    assert.deepEqual([refused.body.seats, refused.body.detail], [[2], "Stalls A 2 was just taken."]);
    await house.hold(event, [1]);
  });

  await t.step("an expired hold's seats can be bought at once, and its checkout answers 410", async () => {
    const event = await house.addEvent({ holdSeconds: 1 });
    const [lost, untouched] = [await house.hold(event, [1, 2]), await house.hold(event, [3])];
    await house.sql`select pg_sleep_until(${untouched.expiresAt}::timestamptz)`;
    assert.equal((await house.tryHold(event, [2])).status, 201);
    assertRefused(await house.tryCheckout(lost), 410, "hold_expired");
    assertRefused(await house.tryCheckout(untouched), 410, "hold_expired");
  });

  await t.step("a released hold's seats are free, and releasing again is harmless", async () => {
    const event = await house.addEvent();
    const hold = await house.hold(event, [1]);
    assert.equal((await house.api("DELETE", `/holds/${hold.id}`)).status, 204);
    const next = await house.hold(event, [1]);
    assert.equal((await house.api("DELETE", `/holds/${hold.id}`)).status, 204);
    assertRefused(await house.tryCheckout(hold), 410, "hold_expired");
    assert.equal((await house.tryCheckout(next)).status, 201);
    assertRefused(await house.api("DELETE", `/holds/${next.id}`), 409, "already_ordered");
  });

  await t.step("a changed hold keeps its end, and a refused change keeps its seats", async () => {
    const event = await house.addEvent();
    const hold = await house.hold(event, [1, 2]);
    await house.hold(event, [9]);
    assertRefused(await house.api("PUT", `/holds/${hold.id}`, { seats: [2, 9] }), 409, "seat_taken");
    assert.deepEqual(ids(bodyOf(await house.api("GET", `/holds/${hold.id}`), 200)), [1, 2]);
    const changed = bodyOf(await house.api("PUT", `/holds/${hold.id}`, { seats: [2, 3] }), 200);
    assert.deepEqual([ids(changed), changed.expiresAt], [[2, 3], hold.expiresAt]);
    await house.hold(event, [1]);
  });

  await t.step("a hold can be extended once", async () => {
    const hold = await house.hold(await house.addEvent(), [1]);
    const extended = bodyOf(await house.api("POST", `/holds/${hold.id}/extension`), 200);
    assert.equal(Date.parse(extended.expiresAt) - Date.parse(hold.expiresAt), 600_000);
    assertRefused(await house.api("POST", `/holds/${hold.id}/extension`), 409, "already_extended");
  });

  await t.step("two places remain and ten buyers each ask for two: one wins", async () => {
    const event = await house.addEvent({ plan: gridPlan(1, 4) });
    await house.hold(event, [1, 2]);
    const answers = await Promise.all(
      Array.from({ length: 10 }, () => house.tryHold(event, { best: { count: 2 } })),
    );
    assert.deepEqual(answers.map(({ body }) => body.code ?? "won").sort(), [
      ...Array(9).fill("sold_out"),
      "won",
    ]);
  });

  await t.step("a seat named twice is refused, and limits count the whole basket", async () => {
    const plan = gridPlan(2, 10);
    plan.standing.push({
      section: "Floor",
      category: "Floor",
      capacity: 20,
      x: 0,
      y: 200,
      width: 99,
      height: 99,
    });
    const event = await house.addEvent({ plan, maxPerOrder: 4 });
    assertRefused(await house.tryHold(event, [1, 1]), 422, "invalid_input");
    assertRefused(await house.tryHold(event, [41]), 422, "invalid_input");
    assertRefused(await house.tryHold(event, []), 422, "invalid_input");
    const floor = { section: "Floor", count: 1 };
    const tooMany = { seats: [1], best: { count: 2 }, standing: [floor, floor] };
    assertRefused(await house.tryHold(event, tooMany), 422, "too_many_seats");
    const mixed = await house.hold(event, { seats: [1], standing: [floor, floor] });
    assert.deepEqual(mixed.seats.map((seat: { section: string }) => seat.section), [
      "Stalls",
      "Floor",
      "Floor",
    ]);
    assert.equal(new Set(ids(mixed)).size, 3);
  });

  await t.step("nothing is held before sales open, after they close or while they are paused", async () => {
    const nextYear = `${new Date().getFullYear() + 1}-06-01T10:00`;
    for (
      const fields of [{ salesOpenAt: nextYear }, { salesCloseAt: "2020-01-01T10:00" }, { status: "paused" }]
    ) {
      assertRefused(await house.tryHold(await house.addEvent(fields), [1]), 409, "not_on_sale");
    }
    assertRefused(await house.tryHold(await house.addEvent({ status: "draft" }), [1]), 404, "not_found");
  });

  await t.step("the seat list shows each state, whole or by section", async () => {
    const event = await house.addEvent({ plan: gridPlan(1, 3) });
    await house.hold(event, [1]);
    await house.buy(event, [2]);
    await eventually(async () => {
      const { items } = bodyOf(await house.api("GET", `/events/${event.slug}/seats?section=Stalls`), 200);
      return items.map((seat: { status: string }) => seat.status).join() === "held,sold,available";
    });
    assertRefused(await house.api("GET", `/events/${event.slug}/seats?section=Roof`), 422, "invalid_input");
  });

  await house.assertInvariants();
});

Deno.test("a client ties up only so many unpaid seats, over holds, free tickets and processes", async () => {
  await using house = await openHouse({ CLIENT_SEAT_LIMIT: "6" });
  await using twin = await house.twin();
  const paying = await house.addEvent();
  const from = { from: "2001:db8:0:1::1" };
  const answers = await Promise.all(Array.from(
    { length: 12 },
    (_, n) =>
      (n % 2 ? house : twin).tryHold(paying, [2 * n + 1, 2 * n + 2], { from: `2001:db8:0:1::${n + 1}` }),
  ));
  const won = answers.filter(({ status }) => status === 201);
  assert.equal(won.length, 3);
  const refused = await house.tryHold(paying, [40], from);
  assertRefused(refused, 429, "client_seat_limit");
  assert.ok(refused.headers.has("retry-after"));
  await house.hold(paying, [40], { from: "2001:db8:0:2::1" });
  bodyOf(await house.tryCheckout(won[0].body), 201);
  await house.hold(paying, [41, 42], from);

  const free = await house.addEvent({ prices: [{ category: "*", amount: 0 }] });
  await house.buy(free, [1, 2, 3, 4, 5], {}, from);
  assertRefused(await house.tryHold(free, [6, 7], from), 429, "client_seat_limit");
});
