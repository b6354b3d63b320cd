import assert from "node:assert/strict";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { Hall } from "@/lib/venues/hall.ts";
import { samePlaceIds } from "@/lib/venues/same_places.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { addSeason } from "./support.ts";

const amountsOf = (order: { lines: { amount: number }[] }) => order.lines.map(({ amount }) => amount);

Deno.test("selling a season", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1", CLIENT_SEAT_LIMIT: "4" });
  const season = await addSeason(house, [{}, {}, {
    salesOpenAt: `${new Date().getFullYear() + 1}-12-01T10:00`,
  }]);
  const [first, second] = season.nights;

  await t.step("a seat that is taken on one date is not free, and a refused hold takes nothing", async () => {
    await house.buy(second, [1]);
    const { items } = bodyOf(await house.api("GET", `/seasons/${season.slug}/seats`), 200);
    assert.deepEqual([items[0].status, items[1].status, items[1].price], ["sold", "available", 10_000]);
    assertRefused(await season.tryHold([1, 2]), 409, "seat_taken");
    await house.buy(first, [1, 2]);
  });

  await t.step(
    "the price is split exactly by the nights' own, without fees, also before a night's sales open",
    async () => {
      const hold = await season.hold([3]);
      assert.deepEqual([hold.total, hold.fees], [10_000, []]);
      assertRefused(await house.tryHold(second, [3]), 409, "seat_taken");
      const order = bodyOf(await house.tryCheckout(hold), 201);
      assert.deepEqual([amountsOf(order), order.tickets.length], [[2222, 3333, 4445], 3]);
      assert.equal(bodyOf(await house.tryCheckout(hold), 200).id, order.id);
      const student = await season.buy([4], { concessions: [{ seatId: 4, name: "Student" }] });
      assert.deepEqual(amountsOf(student), [1111, 1667, 2222]);
    },
  );

  await t.step("a hold is changed, extended, declined and released as one", async () => {
    const hold = await season.hold([5]);
    bodyOf(await house.api("PUT", `/holds/${hold.id}`, { seats: [6] }), 200);
    await house.hold(second, [5]);
    const { expiresAt } = bodyOf(await house.api("POST", `/holds/${hold.id}/extension`), 200);
    assertRefused(await house.tryCheckout(hold, { payment: "test_decline" }), 402, "payment_declined");
    const rows = await house
      .sql`select id, expires_at from holds where lead_id = ${hold.id} order by event_id`;
    assert.deepEqual(rows.map((row) => row.expiresAt.toISOString()), [expiresAt, expiresAt, expiresAt]);
    assertRefused(await house.tryCheckout({ id: rows[1].id }), 404, "not_found");
    assert.equal((await house.api("DELETE", `/holds/${hold.id}`)).status, 204);
    await house.hold(second, [6]);
  });

  await t.step("a client's limit counts a seat once, and a basket may have a single night too", async () => {
    const from = "203.0.113.9";
    const hold = await season.hold([11, 12, 13], { from });
    assertRefused(await season.tryHold([14, 15], { from }), 429, "client_seat_limit");
    const order = bodyOf(await house.tryBasket([await house.hold(second, [14], { from }), hold]), 201);
    assert.deepEqual([order.total, order.tickets.length], [33_150, 10]);
  });

  await t.step("of season and single buyers in two processes, each seat has one winner", async () => {
    await using twin = await house.twin();
    for (const seat of [21, 22, 23]) {
      const answers = await Promise.all([house, twin, twin, house].flatMap((each) => [
        each.api("POST", `/seasons/${season.slug}/holds`, { seats: [seat] }),
        each.tryHold(second, [seat]),
      ]));
      assert.deepEqual(answers.map(({ status }) => status).sort(), [201, ...Array(7).fill(409)]);
    }
  });

  await t.step(
    "a cancelled night refunds its share, and later subscribers pay for what is left",
    async () => {
      const { slug, nights, buy } = await addSeason(house);
      const order = await buy([1]);
      bodyOf(await house.staffApi("POST", `/events/${nights[1].slug}/cancellation`, {}), 202);
      await eventually(async () => (await house.order(order)).refunded === 3333);
      assert.deepEqual(amountsOf(await buy([2])), [2222, 4445]);
      await house.services.db.transaction({}, async (tx) => {
        await tx`update events set starts_at = now() - interval '1 day' where id = ${nights[0].id}`;
        await house.services.cache.drop(tx, EVENTS_CACHE);
      });
      assert.deepEqual(amountsOf(await buy([3])), [4445]);
      const { items } = bodyOf(await house.staffApi("GET", `/seasons/${slug}/subscribers`), 200);
      assert.deepEqual(items.map(({ worth }: { worth: number }) => worth), [4445, 6667, 6667]);
    },
  );

  await t.step("a waiting room on any night guards the season, and a pass serves one hold", async () => {
    const { nights, tryHold, hold } = await addSeason(house, [{}, { waitingRoom: true }]);
    assertRefused(await tryHold([1]), 403, "queue_required");
    const { id } = bodyOf(await house.api("POST", `/events/${nights[1].slug}/queue`, {}), 201);
    const pass = await eventually(async () => (await house.api("GET", `/queue/${id}`)).body.pass);
    const options = { headers: { "queue-pass": pass } };
    await hold([1], options);
    assertRefused(await tryHold([2], options), 403, "queue_required");
  });

  await t.step("a night on another plan has the same seat under another id", async () => {
    const { slug, venueId, nights, buy, tryHold } = await addSeason(house);
    const { version } = bodyOf(await house.staffApi("GET", `/venues/${venueId}`), 200);
    const plan = bodyOf(await house.staffApi("GET", `/venues/${venueId}/plan`), 200);
    const edit = await house.staffApi("PUT", `/venues/${venueId}/plan?version=${version}`, {
      ...plan,
      seats: plan.seats.slice(2),
    });
    bodyOf(edit, 200);
    const added = await house.addEvent({ venueId, startsAt: `${new Date().getFullYear() + 3}-01-01T19:00` });
    const change = { version: 1, events: [...nights, added].map(({ slug }) => slug) };
    assert.equal(bodyOf(await house.staffApi("PATCH", `/seasons/${slug}`, change), 200).status, "on_sale");
    assertRefused(await tryHold([1]), 409, "seat_taken");
    const { tickets } = await buy([3]);
    assert.deepEqual(
      tickets.map(({ seatId, number }: { seatId: number; number: string }) => `${seatId} ${number}`),
      ["3 3", "3 3", "3 3", "1 3"],
    );
  });

  await t.step(
    "standing places are sold while every night has one, and only staff sell from a block",
    async () => {
      const area = { section: "Floor", category: "Floor", capacity: 3, x: 0, y: 500, width: 100, height: 50 };
      const { slug, nights, tryHold, hold } = await addSeason(house, [], {
        ...gridPlan(1, 4),
        standing: [area],
      });
      const standing = (count: number) => ({ standing: [{ section: "Floor", count }] });
      await house.buy(nights[1], standing(1));
      assertRefused(await tryHold(standing(3)), 409, "sold_out");
      bodyOf(await house.tryCheckout(await hold(standing(2))), 201);

      const { items: [{ section, row, number }] } = bodyOf(
        await house.api("GET", `/seasons/${slug}/seats`),
        200,
      );
      const block = { name: "Press", places: [{ section, row, number }] };
      bodyOf(await house.staffApi("POST", `/events/${nights[2].slug}/named-blocks`, block), 201);
      assertRefused(await tryHold([1]), 409, "seat_taken");
      const sale = await house.staffApi("POST", `/seasons/${slug}/sales`, {
        seats: [1],
        payment: "complimentary",
      });
      assert.deepEqual(amountsOf(bodyOf(sale, 201)), [0, 0, 0]);
    },
  );

  await t.step("going live pauses it until every night is live, and ends its test sales", async () => {
    const { slug, nights, tryHold, hold, buy } = await addSeason(house);
    await buy([1]);
    const held = await hold([2]);
    for (const night of nights.toReversed()) {
      bodyOf(
        await house.staffApi("PATCH", `/events/${night.slug}`, { testMode: false, version: night.version }),
        200,
      );
      if (night === nights[0]) continue;
      assertRefused(await tryHold([3]), 409, "not_on_sale");
      assertRefused(await house.tryCheckout(held), 410, "hold_expired");
    }
    bodyOf(await house.staffApi("POST", `/seasons/${slug}/sales`, { seats: [1, 2], payment: "cash" }), 201);
    assertRefused(await house.staffApi("DELETE", `/seasons/${slug}`), 409, "has_orders");
  });

  await t.step("nights at two venues make no season", async () => {
    const events = [first.slug, (await house.addEvent()).slug];
    const answer = await house.staffApi("POST", "/seasons", {
      slug: "apart",
      title: "Apart",
      events,
      prices: [],
    });
    assert.match(bodyOf(answer, 422).fields.events, /one venue/);
  });

  await house.assertInvariants();
});

Deno.test("unrelated plans know a seat by its name", () => {
  assert.deepEqual([...samePlaceIds(new Hall(1, gridPlan(2, 3)), new Hall(2, gridPlan(2, 2)))], [
    0,
    1,
    2,
    0,
    3,
    4,
    0,
  ]);
});
