import assert from "node:assert/strict";
import { NO_SWEEPS, stored } from "@/tests/payments/helpers.ts";
import { editPlan, removeSeats, take } from "@/tests/plan_change/support.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { hiddenFields, openCounter, sentTo, words } from "./counter.ts";

const YEAR = new Date().getFullYear() + 1;
const INVOICE = { payment: "invoice", dueOn: `${YEAR}-06-30` };

Deno.test("staff move a booking to another night", async (t) => {
  await using house = await openHouse({ ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const clerk = await openCounter(house);
  const venueId = await house.addVenue(gridPlan(10, 10));
  const night = (amount: number) =>
    house.addEvent({
      venueId,
      allowExchanges: false,
      prices: [{ category: "*", amount }, { category: "*", name: "Child", amount: amount - 1000 }],
    });
  const [usual, dear, cheap] = [await night(2500), await night(3000), await night(2000)];
  await house.sql`update events set show_id = ${usual.showId}`;
  await house.services.db.transaction({}, (tx) => house.services.cache.drop(tx, ""));
  const step = (name: string, work: () => Promise<void>) =>
    t.step(name, async () => {
      await work();
      await house.assertInvariants();
    });
  const sell = async (seats: number[], fields: object = { payment: "cash" }) =>
    bodyOf(
      await house.staffApi("POST", `/events/${usual.slug}/sales`, { seats, name: "Ada", ...fields }),
      201,
    );
  const tryMove = (order, to, fields: object = {}, key = crypto.randomUUID()) =>
    house.staffApi("POST", `/orders/${order.id}/moves`, { event: to.slug, ...fields }, {
      headers: { "idempotency-key": key },
    });
  const move = async (order, to, fields: object = {}) => bodyOf(await tryMove(order, to, fields), 201);
  const seatsOf = ({ tickets }) => tickets.map(({ seatId }) => seatId);
  const statusesOf = async (order) => (await house.order(order)).tickets.map(({ status }) => status);

  await step("a dearer night is charged, once, and the seats are the same", async () => {
    const order = await sell([1, 2]);
    assert.deepEqual(Object.keys(bodyOf(await tryMove(order, dear), 422).fields), ["payment"]);
    assertRefused(
      await tryMove(order, dear, { payment: "cash", expectedDifference: 0 }),
      409,
      "total_changed",
    );
    const moved = bodyOf(await tryMove(order, dear, { payment: "terminal" }, "once"), 201);
    assert.equal(bodyOf(await tryMove(order, dear, { payment: "terminal" }, "once"), 200).id, moved.id);
    assert.deepEqual([moved.status, seatsOf(moved)], ["paid", [1, 2]]);
    assert.deepEqual(moved.payments, [{ method: "exchange", amount: 5000 }, {
      method: "terminal",
      amount: 1000,
    }]);
    assert.deepEqual(await statusesOf(order), ["void", "void"]);
  });

  await step("a cheaper night is refunded, and either difference can be waived", async () => {
    const order = await sell([3, 4, 5, 6]);
    const one = (index: number) => ({ tickets: [order.tickets[index].id] });
    assert.equal((await move(order, cheap, one(0))).total, 2000);
    assert.equal((await move(order, cheap, { ...one(1), waive: true })).total, 2000);
    assert.equal((await move(order, dear, { ...one(2), waive: true })).total, 2500);
    assert.equal((await house.order(order)).refunded, 500);
    assert.deepEqual(await statusesOf(order), ["void", "void", "void", "valid"]);
    assertRefused(await tryMove(order, cheap, one(0)), 409, "ticket_not_valid");
    assertRefused(await tryMove(order, cheap, { seats: [7, 8] }), 422, "seat_count_differs");
  });

  await step("the same seats are found by name on a night with a corrected plan", async () => {
    const corrected = await house.addEvent({ plan: gridPlan(10, 10), prices: usual.prices });
    await editPlan(house, corrected.venueId, (plan) => removeSeats(plan, "A1"));
    bodyOf(await take(house, corrected), 200);
    const order = await sell([91, 92]);
    const names = ({ tickets }) => tickets.map(({ row, number }) => row + number);
    assert.deepEqual(names(await move(order, corrected)), names(order));
  });

  await step("a waived difference is no discount on the way back", async () => {
    const waived = await move(await sell([31]), dear, { waive: true });
    const again = await move(waived, dear, { seats: [32] });
    const back = await move(again, usual);
    assert.deepEqual([waived.total, again.total, back.total], [2500, 2500, 2500]);
    assert.equal((await house.order(again)).refunded, 0);
  });

  await step("a difference that is paid later makes a booking, and settles nothing twice", async () => {
    const moved = await move(await sell([7]), dear, { payment: "collection" });
    assert.deepEqual([moved.status, moved.due], ["pending", 500]);
    assert.equal(
      bodyOf(await house.staffApi("POST", `/orders/${moved.id}/payments`, {}), 201).status,
      "paid",
    );
  });

  await step(
    "an unpaid booking takes its terms and deposit along, and other seats if its own are gone",
    async () => {
      const order = await sell([11, 12], {
        ...INVOICE,
        issueTickets: true,
        phone: "555 0100",
        deposit: { method: "cash", amount: 1000 },
      });
      await house.buy(dear, [12]);
      const first = await move(order, dear, { tickets: [order.tickets[1].id] });
      assert.deepEqual([first.due, first.dueOn, first.phone, first.tickets[0].status], [
        2500,
        INVOICE.dueOn,
        "555 0100",
        "valid",
      ]);
      assert.notDeepEqual(seatsOf(first), [12]);
      assert.equal((await house.order(order)).due, 2000);
      assert.equal((await move(order, cheap)).due, 1500);
      assert.equal((await stored(house, order)).status, "cancelled");
      assertRefused(await house.staffApi("POST", `/orders/${order.id}/payments`, {}), 409, "not_pending");
    },
  );

  await step(
    "a school of 45 moves in two presses, with its children's prices and free teachers",
    async () => {
      const seats = Array.from({ length: 45 }, (_, index) => 51 + index);
      const counts = [{ name: "Child", count: 40 }, { free: true, count: 5 }];
      const order = await sell(seats, { ...INVOICE, counts, waiverReason: "Teachers" });
      const path = `/admin/orders/${order.reference}/move`;
      assert.match(words(await clerk.get(path)), /Take the same seats/);
      const confirm = sentTo(await clerk.post(path, { intent: "suggest", to: dear.slug }));
      const page = await clerk.get(confirm);
      assert.match(words(page), /cost €200.00 more/);
      const form = [...hiddenFields(page.text, "20000"), ["intent", "move"], ["payment", "settle"]];
      const done = sentTo(await clerk.post(confirm, form));
      assert.equal(sentTo(await clerk.post(confirm, form)), done);
      assert.match(words(await clerk.get(done)), /€800.00 to pay/);
    },
  );

  await step("staff move tickets only between their own events, and within one currency", async () => {
    const order = await sell([21]);
    const confined = await openCounter(house, "box_office", [usual.id, cheap.id]);
    const path = `/admin/orders/${order.reference}/move`;
    assert.ok(!(await confined.get(path)).text.includes(dear.slug));
    assert.equal((await confined.post(path, { intent: "suggest", to: dear.slug })).status, 403);
    assertRefused(
      await tryMove(order, await house.addEvent({ venueId, currency: "GBP" })),
      409,
      "not_exchangeable",
    );
  });
});
