import assert from "node:assert/strict";
import { blankEvent } from "@/lib/events/editing/event_form.ts";
import { findAvailability } from "@/lib/inventory/availability.ts";
import { findSoldOut } from "@/lib/inventory/sold_out.ts";
import { serveWaitlists } from "@/lib/waitlist/serve.ts";
import { anotherDate, edit, idsOf, tryExchange, tryReturn } from "@/tests/changes/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { addParty, entryStates, offerTo } from "@/tests/waitlist/helpers.ts";

/** One row of eight. 1 and 5 are wheelchair places, so 2, 4 and 6 are companion seats. */
function row() {
  const plan = gridPlan(1, 8);
  for (const index of [0, 4]) plan.seats[index].accessible = true;
  return plan;
}

const seatsOf = (hold: { seats: { id: number }[] }) => hold.seats.map(({ id }) => id).sort();

Deno.test("a kept companion seat", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const addEvent = (fields = {}) => house.addEvent({ plan: row(), keepCompanionSeats: true, ...fields });

  await t.step("is held only with its own wheelchair place, until staff release it", async () => {
    const event = await addEvent({ avoidSingleSeats: true });
    assertRefused(await house.tryHold(event, [2]), 409, "companion_seat");
    assertRefused(await house.tryHold(event, [1, 4]), 409, "companion_seat");
    const hold = await house.hold(event, [1, 2]);
    assertRefused(await house.api("PUT", `/holds/${hold.id}`, { seats: [2] }), 409, "companion_seat");
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/sales`, { seats: [6], payment: "cash" }), 201);
    await edit(house, event, { keepCompanionSeats: false, avoidSingleSeats: false });
    await house.hold(event, [4]);
  });

  await t.step("is the default of the admin pages, and not of the API", async () => {
    assert.equal(blankEvent(1).fields.keepCompanionSeats, "on");
    await house.hold(await house.addEvent({ plan: row() }), [2]);
  });

  await t.step("is passed over by best available, unless for its wheelchair place", async () => {
    const event = await addEvent();
    assertRefused(await house.tryHold(event, { best: { count: 4 } }), 409, "sold_out");
    assert.deepEqual(seatsOf(await house.hold(event, { best: { count: 3 } })), [3, 7, 8]);
    assertRefused(await house.tryHold(event, { best: { count: 4, accessible: true } }), 409, "sold_out");
    assert.deepEqual(seatsOf(await house.hold(event, { best: { count: 3, accessible: true } })), [4, 5, 6]);
    await house.hold(event, [1]);
    assert.match((await house.request(`/events/${event.slug}`)).text, /Sold out/);
  });

  await t.step("does not count as left in a listing once its wheelchair place has gone", async () => {
    const events = [await addEvent(), await addEvent(), await addEvent({ keepCompanionSeats: false })];
    for (const event of events) await house.buy(event, [3, 5, 7, 8]);
    for (const event of events.slice(1)) await house.buy(event, [1]);
    const ids = events.map(({ id }) => id);
    assert.deepEqual(await findAvailability(house.services, ids), ["plenty", "none", "plenty"]);
    assert.deepEqual(await findSoldOut(house.services, ids), [ids[1]]);
  });

  await t.step("is not offered to the waitlist, which does not hold up a wheelchair user", async () => {
    const event = await addEvent();
    await house.buy(event, [3, 7, 8]);
    const party = await addParty(house, event, 1);
    await serveWaitlists(house.services);
    assert.deepEqual(await entryStates(house, event), ["waiting"]);
    await house.hold(event, [4, 5, 6]);
    await edit(house, event, { keepCompanionSeats: false });
    await serveWaitlists(house.services);
    assert.deepEqual((await offerTo(house, party)).seatIds, [2]);
  });

  await t.step("cannot be kept while its wheelchair place is exchanged or returned", async () => {
    const event = await addEvent({ allowReturns: true });
    const order = await house.buy(event, [1, 2]);
    const [wheelchair, companion] = idsOf(order);
    const hold = await house.hold(event, [8]);
    assertRefused(await tryExchange(house, order, hold, { tickets: [wheelchair] }), 409, "companion_seat");
    assertRefused(await tryReturn(house, order, [wheelchair]), 409, "companion_seat");
    bodyOf(await tryExchange(house, order, hold, { tickets: [companion] }), 201);
    bodyOf(await tryReturn(house, order, [wheelchair]), 201);
  });

  await t.step("is kept in a season if one of its nights keeps it", async () => {
    const first = await addEvent({ keepCompanionSeats: false });
    const second = await anotherDate(house, first, { keepCompanionSeats: true });
    const season = { slug: "both", title: "Both", events: [first.slug, second.slug], status: "on_sale" };
    bodyOf(await house.staffApi("POST", "/seasons", { ...season, prices: first.prices }), 201);
    assertRefused(await house.api("POST", "/seasons/both/holds", { seats: [2] }), 409, "companion_seat");
    assert.deepEqual((await house.request("/seasons/both/advice?seats=2")).body.objection.ids, [2]);
    bodyOf(await house.api("POST", "/seasons/both/holds", { seats: [1, 2] }), 201);
  });

  await house.assertInvariants();
});
