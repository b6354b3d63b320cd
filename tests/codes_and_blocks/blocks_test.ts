import assert from "node:assert/strict";
import { getEventById } from "@/lib/events/find_event.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { editPlan, idsByName, seatOf, take } from "../plan_change/support.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";
import { addRun, edit, type Night } from "./run.ts";

const rowB = (...numbers: number[]) =>
  numbers.map((number) => ({ section: "Stalls", row: "B", number: `${number}` }));

Deno.test("named blocks", async (t) => {
  await using house = await openHouse();
  const add = async (path: string, block: object) =>
    bodyOf(await house.staffApi("POST", `${path}/named-blocks`, { name: "House", ...block }), 201);
  /** From the server's view, since its list of seats may be half a second old. */
  const blocked = async (night: Night, { services } = house) => {
    const { view } = await services.inventory.stockOf(await getEventById(services, night.id));
    view.settle();
    return view.idsIn("blocked");
  };
  const trySell = (night: Night, request: object) =>
    house.staffApi("POST", `/events/${night.slug}/sales`, { payment: "cash", ...request });
  const refund = async ({ id, tickets }: { id: string; tickets: { id: string }[] }) =>
    bodyOf(
      await house.staffApi("POST", `/orders/${id}/refunds`, { tickets: tickets.map(({ id }) => id) }),
      201,
    );

  await t.step(
    "a show's block reaches each date by name, leaves what is sold, and follows edits",
    async () => {
      const { path, nights: [a, b, c], addNight } = await addRun(house, 3);
      await edit(house, c, { venueId: await house.addVenue(gridPlan(2, 2)) });
      const order = await house.buy(b, [12]);
      const block = await add(path, { places: rowB(2, 3) });
      assert.deepEqual(
        block.dates.map(({ blocked, taken, missing }: Record<string, unknown>) => [blocked, taken, missing]),
        [[[12, 13], [], 0], [[13], [12], 0], [[12], [], 1]],
      );
      assertRefused(await house.tryHold(a, [12]), 409, "seat_taken");
      await refund(order);
      assert.deepEqual(await blocked(b), [12, 13]);
      const later = await addNight();
      assert.deepEqual(await blocked(later), [12, 13]);

      const change = { version: block.version, places: rowB(3, 4) };
      bodyOf(await house.staffApi("PATCH", `${path}/named-blocks/${block.id}`, change), 200);
      assertRefused(
        await house.staffApi("PATCH", `${path}/named-blocks/${block.id}`, change),
        409,
        "stale_version",
      );
      assert.deepEqual(await blocked(later), [13, 14]);
      await edit(house, later, { venueId: await house.addVenue(gridPlan(2, 5)) });
      const { items } = bodyOf(await house.api("GET", `/events/${later.slug}/seats`), 200);
      const seats = (items as Record<string, string>[]).filter(({ status }) => status === "blocked");
      assert.deepEqual(seats.map(({ row, number }) => row + number), ["B3", "B4"]);
      assertRefused(
        await house.staffApi("DELETE", `/events/${a.slug}/named-blocks/${block.id}`),
        404,
        "not_found",
      );
      bodyOf(await house.staffApi("DELETE", `${path}/named-blocks/${block.id}`), 204);
      assert.deepEqual([await blocked(a), await blocked(later)], [[], []]);
    },
  );

  await t.step("a date gets the seats of a block that its plan lacked, once it has them", async () => {
    const [venueId, small] = [await house.addVenue(gridPlan(2, 4)), await house.addVenue(gridPlan(2, 2))];
    const { path, nights: [, moved, corrected] } = await addRun(house, 3, { venueId });
    for (const night of [moved, corrected]) await edit(house, night, { venueId: small });
    const { id } = await add(path, { places: rowB(2, 3) });
    const [b2] = await blocked(moved);
    bodyOf(
      await house.staffApi("POST", `/events/${moved.slug}/blocks`, { seats: [b2], blocked: false }),
      200,
    );
    bodyOf(await house.staffApi("POST", `/events/${moved.slug}/reset`, {}), 200);
    await editPlan(house, small, (plan) => {
      plan.seats.push({ ...seatOf(plan, "B2"), number: "3", x: seatOf(plan, "B2").x + 24, key: undefined });
    });
    bodyOf(await take(house, corrected), 200);
    const namesOn = async (night: Night) => {
      const ids = await blocked(night);
      return [...await idsByName(house, night)].filter(([, id]) => ids.includes(id)).map(([name]) => name);
    };
    assert.deepEqual([await namesOn(moved), await namesOn(corrected)], [["B3"], ["B2", "B3"]]);
    bodyOf(await house.staffApi("DELETE", `${path}/named-blocks/${id}`), 204);
    assert.deepEqual(await blocked(moved), []);
  });

  await t.step("the counter sells from it once, and what comes back returns to it", async () => {
    await using twin = await house.twin();
    const night = await house.addEvent({ plan: gridPlan(2, 2), holdSeconds: 60 });
    await add(`/events/${night.slug}`, { places: rowB(1, 2) });
    bodyOf(await house.staffApi("POST", `/events/${night.slug}/blocks`, { seats: [1] }), 200);
    assertRefused(await trySell(night, { seats: [1] }), 409, "seat_taken");
    assertRefused(await trySell(night, { best: { count: 2 } }), 409, "sold_out");
    const answers = await Promise.all([1, 2, 3].map(() => trySell(night, { seats: [3] })));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [201, 409, 409]);
    await refund(answers.find(({ status }) => status === 201)!.body);
    assert.deepEqual(await blocked(night), [1, 3, 4]);

    assertRefused(await trySell(night, { seats: [3], cashReceived: 1 }), 422, "invalid_input");
    assert.deepEqual(await blocked(night), [1, 3, 4]);
    const { cookie } = await signIn(house, "box_office");
    const counter = `/admin/box-office/${night.slug}?sale=${crypto.randomUUID()}`;
    assert.equal((await house.post(counter, { seat: "4" }, { headers: { cookie } })).status, 303);
    assert.deepEqual(await blocked(night, twin), [1, 3]);
    await house.sql`
      with ended as (update holds set expires_at = now() where event_id = ${night.id} and order_id is null)
      update places set held_until = now(), version = version + 1 where event_id = ${night.id} and state = 'held'`;
    assertRefused(await twin.tryHold(night, [4]), 409, "seat_taken");
    await eventually(async () => (await blocked(night, twin)).length === 3);
    bodyOf(await trySell(night, { seats: [4] }), 201);
  });

  await t.step("it is released by hand for one date or all, and can be blocked again", async () => {
    const { path, nights: [a, b] } = await addRun(house, 2);
    const { id } = await add(path, { places: rowB(1, 2) });
    const order = bodyOf(await trySell(a, { seats: [11] }), 201);
    bodyOf(await house.staffApi("POST", `/events/${a.slug}/named-blocks/${id}/release`), 200);
    await refund(order);
    assert.deepEqual([await blocked(a), await blocked(b)], [[], [11, 12]]);
    bodyOf(await house.staffApi("POST", `${path}/named-blocks/${id}/release`), 200);
    await house.buy(b, [12]);
    bodyOf(await house.staffApi("DELETE", `${path}/named-blocks/${id}/release`), 200);
    assert.deepEqual([await blocked(a), await blocked(b)], [[11, 12], [11]]);
    bodyOf(await house.staffApi("POST", `/events/${a.slug}/blocks`, { seats: [11], blocked: false }), 200);
    await house.hold(a, [11]);
  });

  await t.step("its time follows a moved start, and the waitlist is served first", async () => {
    const { path, nights: [a, b] } = await addRun(house, 2, { plan: gridPlan(2, 2) });
    const startIn = (hours: number) =>
      edit(house, a, { startsAt: toLocalText(new Date(Date.now() + hours * 3_600_000), "Europe/Helsinki") });
    const { id } = await add(path, { places: rowB(1, 2), releaseMinutes: 24 * 60 });
    await house.buy(a, [1, 2]);
    await house.sql`
      insert into waitlist (id, event_id, email, party_size, status, confirmed_at)
      values (gen_random_uuid(), ${a.id}, 'wes@example.org', 1, 'waiting', now())`;
    await startIn(12);
    await eventually(async () =>
      (await house.sql`select from waitlist where status = 'offered'`).length === 1
    );
    assert.deepEqual([await blocked(a), await blocked(b)], [[], [3, 4]]);
    const again = await house.staffApi("DELETE", `/events/${a.slug}/named-blocks/${id}/release`);
    assertRefused(again, 409, "release_time_passed");
    await startIn(72);
    await eventually(async () => (await blocked(a)).length === 1);
    const logged = await house.sql`
      select actor, action from audit_log where kind = 'block' and event_id = ${a.id} order by id`;
    assert.deepEqual(logged.map(({ actor, action }) => `${actor} ${action}`), [
      "Usher released",
      "Usher blocked",
    ]);
  });

  await t.step("it keeps so many standing places, and refuses what no plan has", async () => {
    const floor = { section: "Floor", category: "Stalls", capacity: 6, x: 0, y: 300, width: 100, height: 50 };
    const night = await house.addEvent({ plan: { ...gridPlan(2, 2), standing: [floor] } });
    const path = `/events/${night.slug}`;
    const { id } = await add(path, { places: [{ section: "Floor", count: 3 }, ...rowB(1)] });
    bodyOf(await trySell(night, { seats: [8] }), 201);
    const change = { version: 1, places: [{ section: "Floor", count: 2 }, ...rowB(1)] };
    const [date] = bodyOf(await house.staffApi("PATCH", `${path}/named-blocks/${id}`, change), 200).dates;
    assert.deepEqual([date.blocked, date.taken], [[3, 10], [8]]);

    const tryAdd = (block: object) =>
      house.staffApi("POST", `${path}/named-blocks`, { name: "Press", ...block });
    assertRefused(await tryAdd({ name: "house" }), 409, "block_exists");
    for (const places of [rowB(9), rowB(2, 2), rowB(1), [{ section: "Floor", count: 7 }]]) {
      assert.deepEqual(Object.keys(bodyOf(await tryAdd({ places }), 422).fields), ["places"]);
    }
  });

  await house.assertInvariants();
});
