import assert from "node:assert/strict";
import { updateVenue } from "@/lib/events/editing/save_venue.ts";
import { planText } from "@/lib/venues/plan_text.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { count, fetchEvent, LIVE_AND_FREE, patch, placesIn, YEAR } from "./support.ts";

Deno.test("changing an event", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const notices = async ({ id }: { id: number }) =>
    (await house.sql`
      select from pgboss.job
      where name = 'notices' and data->>'topic' = 'event.changed' and (data->>'eventId')::int = ${id}`)
      .length;

  await t.step("changes only the given fields, and shows at once", async () => {
    const event = await house.addEvent({ artist: "Trio", maxPerOrder: 4, salesOpenAt: "2020-01-01T10:00" });
    const before = await fetchEvent(house, event);
    bodyOf(await patch(house, event, { title: "Spring Gala" }), 200);
    assert.deepEqual(await fetchEvent(house, event), { ...before, title: "Spring Gala", version: 2 });
    assert.equal(bodyOf(await patch(house, event, { salesOpenAt: null }), 200).salesOpenAt, null);
    assert.equal(await notices(event), 0);
  });

  await t.step("of ten changes from one version, one wins", async () => {
    const event = await house.addEvent();
    const answers = await Promise.all(
      Array.from(
        { length: 10 },
        (_, n) => house.staffApi("PATCH", `/events/${event.slug}`, { version: 1, title: `T${n}` }),
      ),
    );
    const [won, ...lost] = answers.sort((a, b) => a.status - b.status);
    for (const answer of lost) assertRefused(answer, 409, "stale_version");
    assert.equal((await fetchEvent(house, event)).title, bodyOf(won, 200).title);
  });

  await t.step("bad changes are refused by name", async () => {
    const [event, other] = [await house.addEvent(), await house.addEvent()];
    assertRefused(
      await house.staffApi("PATCH", `/events/${event.slug}`, { title: "x" }),
      422,
      "invalid_input",
    );
    assertRefused(await patch(house, event, { slug: other.slug }), 409, "slug_taken");
    for (
      const change of [{ slug: "new" }, { venueId: 9999 }, { prices: [] }, { status: "cancelled" }, {
        title: null,
      }]
    ) {
      assert.deepEqual(
        Object.keys(bodyOf(await patch(house, event, change), 422).fields),
        Object.keys(change),
      );
    }
    assert.match(
      bodyOf(await patch(house, event, { startsAt: "2041-03-31T03:30" }), 422).detail,
      /clocks go forward/,
    );
  });

  await t.step("a draft is there only for staff", async () => {
    const event = await house.addEvent();
    bodyOf(await patch(house, event, { status: "draft" }), 200);
    assertRefused(await house.api("GET", `/events/${event.slug}`), 404, "not_found");
    bodyOf(await patch(house, event, { status: "on_sale" }), 200);
    bodyOf(await house.api("GET", `/events/${event.slug}`), 200);
  });

  await t.step(
    "an unchanged time in the repeated hour keeps its instant, and a changed one is announced",
    async () => {
      const event = await house.addEvent({ startsAt: "2041-10-27T03:30+02:00" });
      bodyOf(await patch(house, event, await fetchEvent(house, event)), 200);
      assert.deepEqual(
        (await house.sql`select starts_at from events where id = ${event.id}`)[0].startsAt,
        event.startsAt,
      );
      assert.equal(await notices(event), 0);
      bodyOf(await patch(house, event, { startsAt: `${YEAR}-07-01T10:00` }), 200);
      assert.equal(
        bodyOf(await patch(house, event, { timeZone: "Asia/Tokyo" }), 200).startsAt,
        `${YEAR}-07-01T10:00`,
      );
      assert.equal(await notices(event), 2);
    },
  );

  await t.step(
    "a real order fixes the mode, the currency and the venue, and the event stays published",
    async () => {
      const event = await house.addEvent(LIVE_AND_FREE);
      await house.buy(event, [1], { payment: undefined });
      for (
        const change of [{ testMode: true }, { currency: "USD" }, { status: "draft" }, {
          venueId: await house.addVenue(),
        }]
      ) {
        assertRefused(await patch(house, event, change), 409, "has_orders");
      }
      bodyOf(await patch(house, event, { status: "paused", currency: "EUR", testMode: false }), 200);
      assertRefused(await house.staffApi("DELETE", `/events/${event.slug}`), 409, "has_orders");
    },
  );

  await t.step("going live clears the rehearsal and keeps the blocks", async () => {
    const [event, bystander] = [await house.addEvent(), await house.addEvent()];
    await house
      .sql`insert into promos (event_id, code, percent_off, max_orders) values (${event.id}, 'ONCE', 100, 1)`;
    const order = await house.buy(event, [1, 2], { promoCode: "ONCE" });
    const refunded = await house.buy(event, [4, 5]);
    bodyOf(await house.staffApi("POST", `/orders/${refunded.id}/refunds`, { amount: 100 }), 201);
    bodyOf(
      await house.staffApi("POST", `/events/${event.slug}/checkins`, { code: order.tickets[0].code }),
      201,
    );
    const [hold, kept] = [await house.hold(event, [3]), await house.buy(bystander, [1])];
    await house.staffApi("POST", `/events/${event.slug}/blocks`, { seats: [9] });
    await house.sql`
      insert into waitlist (id, event_id, email, party_size, status)
      values (gen_random_uuid(), ${event.id}, 'a@example.org', 50, 'waiting')`;
    assertRefused(await patch(house, event, { currency: "USD" }), 409, "has_orders");

    bodyOf(await patch(house, event, { testMode: false, currency: "USD" }), 200);
    assertRefused(await house.api("GET", `/orders/${order.id}`), 404, "not_found");
    assert.notEqual((await house.tryCheckout(hold)).status, 201);
    assert.equal(await count(house, "waitlist"), 0);
    assert.equal(
      (await house.buy(event, [1, 2, 3], { promoCode: "ONCE", payment: undefined })).testMode,
      false,
    );
    assert.deepEqual(await placesIn(house, event, "blocked"), [9]);
    assert.equal((await house.order(kept)).status, "paid");
  });

  await t.step("a cancelled event stays cancelled", async () => {
    const event = await house.addEvent();
    await house.sql`update events set status = 'cancelled' where id = ${event.id}`;
    assertRefused(await patch(house, event, { status: "on_sale" }), 409, "event_cancelled");
    assert.equal(bodyOf(await patch(house, event, { description: "Sorry." }), 200).status, "cancelled");
  });

  await t.step(
    "an edited venue leaves its events alone until one without sales moves, with its blocks",
    async () => {
      const area = {
        section: "Floor",
        category: "Floor",
        x: 0,
        y: 400,
        width: 100,
        height: 100,
        capacity: 20,
      };
      const sold = await house.addEvent({ plan: { ...gridPlan(5, 10), standing: [area] } });
      const event = await house.addEvent({ venueId: sold.venueId });
      await house.buy(sold, [11]);
      const blocks = { seats: [11, 50], standing: [{ section: "Floor", count: 2 }] };
      await house.staffApi("POST", `/events/${event.slug}/blocks`, blocks);
      const hold = await house.hold(event, [1]);
      const plan = { ...gridPlan(3, 12), standing: [{ ...area, capacity: 4 }] };
      await updateVenue(house.services, TESTER, sold.venueId, {
        name: "Renamed",
        address: "",
        version: 1,
        plan: planText(plan),
      });
      assert.equal((await fetchEvent(house, sold)).venueName, "Renamed");
      assertRefused(await patch(house, sold, { newestPlan: true }), 409, "has_orders");
      assertRefused(await patch(house, event, { newestPlan: true }), 409, "has_holds");

      await house.api("DELETE", `/holds/${hold.id}`);
      bodyOf(await patch(house, event, { newestPlan: true }), 200);
      assert.deepEqual(await placesIn(house, event, "blocked"), [11, 69, 70]);
      assert.deepEqual((await house.buy(event, [71])).tickets.map(({ row }: { row: string }) => row), ["A"]);
      assert.equal(bodyOf(await house.api("GET", `/events/${sold.slug}/seats`), 200).items[10].row, "B");
    },
  );

  await t.step(
    "another process forgets its old view of an event that has been away and come back",
    async () => {
      const event = await house.addEvent();
      await using twin = await house.twin();
      await twin.staffApi("POST", `/events/${event.slug}/blocks`, { seats: [50] });
      assertRefused(await twin.tryHold(event, [50]), 409, "seat_taken");
      bodyOf(await patch(house, event, { venueId: await house.addVenue(gridPlan(1, 2)) }), 200);
      bodyOf(await patch(house, event, { venueId: event.venueId }), 200);
      // E 10 is back as a new seat, under an id that the event has never had.
      await eventually(async () => (await twin.tryHold(event, [98])).status === 201);
      assertRefused(await twin.tryHold(event, [50]), 422, "invalid_input");
    },
  );

  await t.step("a test event can be deleted with its orders, and a live one only as a draft", async () => {
    const [test, live] = [await house.addEvent(), await house.addEvent(LIVE_AND_FREE)];
    await house.buy(test, [1]);
    await house.hold(test, [2]);
    assertRefused(await house.staffApi("DELETE", `/venues/${test.venueId}`), 409, "venue_in_use");
    assertRefused(await house.staffApi("DELETE", `/events/${live.slug}`), 409, "published");
    await patch(house, live, { status: "draft" });
    for (const { slug, venueId, planId } of [test, live]) {
      bodyOf(await house.staffApi("DELETE", `/events/${slug}`), 204);
      assertRefused(await house.staffApi("GET", `/events/${slug}`), 404, "not_found");
      bodyOf(await house.staffApi("DELETE", `/venues/${venueId}`), 204);
      assert.equal((await house.sql`select from plans where id = ${planId}`).length, 0);
    }
  });

  await house.assertInvariants();
});

Deno.test("going live amid test sales leaves no test order and no lost seat", async () => {
  await using house = await openHouse();
  const event = await house.addEvent();
  const holds = await Promise.all(Array.from({ length: 40 }, (_, index) => house.hold(event, [index + 1])));
  const [live, ...checkouts] = await Promise.all([
    patch(house, event, { testMode: false }),
    ...holds.map((hold) => house.tryCheckout(hold)),
  ]);
  bodyOf(live, 200);
  assert.deepEqual(checkouts.filter(({ status }) => status >= 500), []);
  assert.deepEqual([await count(house, "orders"), (await placesIn(house, event, "free")).length], [0, 50]);
  await house.assertInvariants();
});
