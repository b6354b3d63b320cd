import assert from "node:assert/strict";
import { getEventById } from "@/lib/events/find_event.ts";
import { decodeRuns } from "@/lib/inventory/runs.ts";
import { getHall } from "@/lib/venues/hall.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { readSeatRequest } from "@/web/buying/seat_picking.ts";
import { Form } from "@/web/http/body.ts";
import { addRun, edit, type Night } from "../codes_and_blocks/run.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { editPlan, FLOOR, idsByName, preview, removeSeats, seatOf, take } from "./support.ts";

const YEAR = new Date().getFullYear() + 2;
const stalls = (row: string, number: string) => ({ section: "Stalls", row, number });
const countFromTwo = ({ seats }: Plan) => seats.forEach((seat) => seat.number = `${Number(seat.number) + 1}`);
const idsOf = ({ seats }: { seats: { id: number }[] }) => seats.map(({ id }) => id);

Deno.test("an event takes a corrected plan", async (t) => {
  await using house = await openHouse();
  await using twin = await house.twin();
  const upload = async (venueId: number, text: string) => {
    const { version } = bodyOf(await house.staffApi("GET", `/venues/${venueId}`), 200);
    const init = { method: "POST", token: house.token, body: text };
    bodyOf(await house.request(`/api/v1/venues/${venueId}/imports?version=${version}`, init), 200);
  };

  await t.step(
    "tickets, codes, holds and ids stay, and new names reach the ticket and the door",
    async () => {
      const event = await house.addEvent({ plan: gridPlan(2, 4), avoidSingleSeats: true });
      const [order, hold] = [await house.buy(event, [5, 6]), await twin.hold(event, [7, 8])];
      const stream = (await fetch(`${twin.url}/events/${event.slug}/live`)).text();
      await twin.request(`/events/${event.slug}`);
      await editPlan(house, event.venueId, (plan) => {
        const first = seatOf(plan, "A1");
        plan.seats.push({ ...first, number: "0", x: first.x - 24, key: undefined });
        removeSeats(plan, "A4");
        for (const seat of plan.seats) if (seat.row === "B") seat.row = "Q";
      });
      const { review, changes: [{ added, renamed, removed }], events: [listed] } = await preview(
        house,
        event,
      );
      assert.deepEqual([added.items, removed.items], [[stalls("A", "0")], [stalls("A", "4")]]);
      assert.deepEqual([renamed.count, renamed.items[0]], [4, {
        from: stalls("B", "1"),
        to: stalls("Q", "1"),
      }]);
      assert.deepEqual([listed.vanishing, listed.renamedTickets], [[], 2]);
      assertRefused(await take(house, event, { review: "earlier" }), 409, "plan_changed");
      bodyOf(await take(house, event, { review, resend: true }), 200);
      assert.deepEqual(bodyOf(await take(house, event, { review }), 200).items, []);

      // The other process ends its streams, having told them of the seat that has gone.
      const deltas = [...(await stream).matchAll(/event: delta\ndata: (.*)\./g)];
      assert.ok(deltas.some(([, taken]) => decodeRuns(taken).includes(4)));
      await eventually(async () => (await idsByName(twin, event)).has("A0"));
      assert.deepEqual(
        [...await idsByName(twin, event)].join(" "),
        "A0,9 A1,1 A2,2 A3,3 Q1,5 Q2,6 Q3,7 Q4,8",
      );
      assert.match((await twin.request(`/events/${event.slug}`)).text, /value="9"/);

      const { tickets } = await house.order(order);
      assert.deepEqual(tickets, order.tickets.map((ticket: object) => ({ ...ticket, row: "Q" })));
      const scan = await house.staffApi("POST", `/events/${event.slug}/checkins`, {
        code: order.tickets[0].code,
      });
      assert.match(JSON.stringify(bodyOf(scan, 201)), /"row":"Q"/);
      assert.equal(bodyOf(await twin.tryCheckout(hold), 201).tickets[0].row, "Q");
      await eventually(async () =>
        (await house.sql`select from kept_mail k where k::text like '%new name%'`).count === 1
      );

      assertRefused(await twin.tryHold(event, [4]), 422, "invalid_input");
      const lone = await twin.tryHold(event, [1, 2]);
      assert.deepEqual([lone.body.code, lone.body.seats], ["single_seat_left", [9]]);
      assert.deepEqual(idsOf(await twin.hold(event, { best: { count: 4 } })).sort(), [1, 2, 3, 9]);
    },
  );

  await t.step("whatever would vanish is listed, and stops the change until it is dealt with", async () => {
    const event = await house.addEvent({ plan: gridPlan(2, 4), allowOffline: true });
    const sold = await house.buy(event, [1]);
    const unpaid = await house.buy(event, [2], { payment: "offline" });
    const hold = await house.hold(event, [3, 7]);
    await editPlan(house, event.venueId, (plan) => removeSeats(plan, "A1", "A2", "A3"));
    const { vanishing } = (await preview(house, event)).events[0];
    assert.deepEqual(
      vanishing.map(({ seatId, state, reference }: Record<string, unknown>) => [seatId, state, reference]),
      [[1, "sold", sold.reference], [2, "reserved", unpaid.reference], [3, "held", null]],
    );
    for (const partly of [false, true]) {
      assertRefused(await take(house, event, { endHolds: true, partly }), 409, "seats_in_use");
    }
    bodyOf(await house.api("GET", `/holds/${hold.id}`), 200);

    const moving = { tickets: [vanishing[0].ticketId], seats: [5] };
    assert.ok((await house.staffApi("POST", `/orders/${sold.id}/reseatings`, moving)).status < 300);
    assert.ok((await house.staffApi("POST", `/orders/${unpaid.id}/cancellation`, {})).status < 300);
    assertRefused(await take(house, event), 409, "seats_in_use");
    bodyOf(await take(house, event, { endHolds: true }), 200);
    assertRefused(await house.tryCheckout(hold), 410, "hold_expired");
    await house.hold(event, [7]);

    await editPlan(house, event.venueId, (plan) => plan.seats.push(gridPlan(1, 1).seats[0]));
    bodyOf(await take(house, event), 200);
    assert.equal((await idsByName(house, event)).get("A1"), 9);
  });

  await t.step("a standing area shrinks around those who are in it, and grows with new ids", async () => {
    const event = await house.addEvent({ plan: { ...gridPlan(1, 2), standing: [FLOOR] } });
    const order = await house.buy(event, [6, 8]);
    const resize = (capacity: number) =>
      editPlan(house, event.venueId, ({ standing }) => standing[0].capacity = capacity);
    await resize(1);
    assert.equal((await preview(house, event)).events[0].vanishing.length, 1);
    await resize(3);
    bodyOf(await take(house, event), 200);
    assertRefused(
      await house.tryHold(event, { standing: [{ section: "Floor", count: 2 }] }),
      409,
      "sold_out",
    );
    // A page from before the change names a standing area by an index that may now be another's.
    const stale = new FormData();
    stale.set("standing-1", "1");
    stale.set("drawnPlan", String(event.planId));
    const hall = await getHall(house.services, (await getEventById(house.services, event.id)).planId);
    assert.throws(() => readSeatRequest(new Form(stale), hall), { code: "plan_changed" });

    await editPlan(
      house,
      event.venueId,
      ({ standing }) => Object.assign(standing[0], { section: "Pit", capacity: 5 }),
    );
    bodyOf(await take(house, event), 200);
    const hold = await house.hold(event, { standing: [{ section: "Pit", count: 3 }] });
    assert.deepEqual(idsOf(hold).sort((a, b) => a - b), [3, 9, 10]);
    assert.equal((await house.order(order)).tickets[0].section, "Pit");
    const { items } = bodyOf(await house.staffApi("GET", "/programme"), 200);
    assert.equal(items.find(({ id }: { id: number }) => id === event.id).seatCount, 7);
  });

  await t.step("a file is matched by name, and asks for what that cannot tell", async () => {
    const event = await house.addEvent({
      plan: gridPlan(1, 3),
      prices: [{ category: "Stalls", amount: 2500 }],
    });
    const order = await house.buy(event, [2, 3]);
    await upload(
      event.venueId,
      "section,row,seat,category\nStalls,Z,1,Cheap\nStalls,A,1,Best\nStalls,A,2,Best\nStalls,A,4,Best",
    );
    const [{ vanishing, missingPrices }] = (await preview(house, event)).events;
    assert.deepEqual([vanishing.length, vanishing[0].number, missingPrices], [1, "3", ["Cheap"]]);
    const sameSeats = [{ from: stalls("A", "3"), to: stalls("A", "4") }];
    assertRefused(await take(house, event, { sameSeats }), 422, "price_needed");
    const prices = [{ category: "Cheap", amount: 900 }];
    const wrong = [{ from: stalls("A", "3"), to: stalls("A", "1") }];
    assertRefused(await take(house, event, { sameSeats: wrong, prices }), 422, "invalid_input");
    const [changed] = bodyOf(await take(house, event, { sameSeats, prices }), 200).items;
    assert.deepEqual(changed.prices, [{ category: "Best", amount: 2500 }, ...prices]);
    assert.deepEqual((await house.order(order)).tickets[1], { ...order.tickets[1], number: "4" });
    assert.deepEqual([...await idsByName(house, event)].sort().join(" "), "A1,1 A2,2 A4,3 Z1,4");
  });

  await t.step(
    "a show's dates change in one step, with its blocks, and a copy has its original's ids",
    async () => {
      const first = await house.addEvent({ plan: gridPlan(2, 3) });
      const copy = async (day: number) =>
        bodyOf(
          await house.staffApi("POST", `/events/${first.slug}/copies`, {
            startsAt: [`${YEAR}-03-0${day}T19:00`],
            status: "on_sale",
          }),
          201,
        ).items[0];
      const [second, past] = [await copy(1), await copy(2)];
      await house.sql`update events set starts_at = now() - interval '2 days' where id = ${past.id}`;
      await house.sql`
      insert into blocks (show_id, name, places)
      values (${first.showId}, 'Press', ${house.sql.json([{ ...stalls("B", "3"), count: 1 }])})`;
      const blocked = async () =>
        (await house.sql`select places from blocks where show_id = ${first.showId}`)[0].places[0].number;
      const order = await house.buy(second, [1]);
      await editPlan(house, first.venueId, (plan) => {
        removeSeats(plan, "A1");
        seatOf(plan, "B3").number = "30";
      });
      const path = `/shows/${first.showId}/plan-change`;
      assertRefused(await house.staffApi("POST", path, {}), 409, "seats_in_use");
      assert.equal(bodyOf(await house.staffApi("GET", path), 200).events.length, 2);
      const { items, left } = bodyOf(await house.staffApi("POST", path, { partly: true }), 200);
      assert.deepEqual([items.length, items[0].id, left.length, left[0].id], [1, first.id, 1, second.id]);
      assert.equal(await blocked(), "3");

      bodyOf(
        await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets: [order.tickets[0].id] }),
        201,
      );
      assert.equal(
        bodyOf(await house.staffApi("POST", `/venues/${first.venueId}/plan-change`, {}), 200).items.length,
        1,
      );
      assert.equal(await blocked(), "30");
      assert.equal((await idsByName(house, past)).get("A1"), 1);
      const later = await copy(3);
      assert.deepEqual(await idsByName(house, later), await idsByName(house, first));
      assert.deepEqual((await preview(house, later)).events, []);
      await house.buy(later, [5]);
    },
  );

  await t.step(
    "an order that ended before a seat was renamed, and is paid after, has the new name",
    async () => {
      const event = await house.addEvent({ plan: gridPlan(1, 3) });
      const sale = { seats: [1], name: "Ada", payment: "collection" };
      const order = bodyOf(await house.staffApi("POST", `/events/${event.slug}/sales`, sale), 201);
      bodyOf(await house.staffApi("POST", `/orders/${order.id}/cancellation`), 204);
      await editPlan(house, event.venueId, countFromTwo);
      bodyOf(await take(house, event), 200);
      const { tickets } = bodyOf(await house.staffApi("POST", `/orders/${order.id}/payments`, {}), 201);
      assert.deepEqual([tickets[0].status, tickets[0].seatId, tickets[0].number], ["valid", 1, "2"]);
    },
  );

  await t.step("blocks keep their seats under new names, however the plan is taken", async () => {
    const ways = [
      (nights: Night[]) => Promise.all(nights.map((night) => edit(house, night, { newestPlan: true }))),
      async ([{ showId }]: Night[]) => {
        const { version } = bodyOf(await house.staffApi("GET", `/shows/${showId}`), 200);
        bodyOf(await house.staffApi("PATCH", `/shows/${showId}`, { version, newestPlan: true }), 200);
      },
      async ([tonight, later]: Night[]) => {
        await house.sql`update events set starts_at = now() - interval '1 minute' where id = ${tonight.id}`;
        for (const night of [later, tonight]) bodyOf(await take(house, night), 200);
      },
    ];
    for (const takeNewest of ways) {
      const venueId = await house.addVenue(gridPlan(1, 5));
      const { path, nights } = await addRun(house, 2, { venueId });
      const ownPath = `/events/${nights[0].slug}/named-blocks`;
      for (const [where, name, number] of [[`${path}/named-blocks`, "House", "1"], [ownPath, "Press", "3"]]) {
        bodyOf(await house.staffApi("POST", where, { name, places: [stalls("A", number)] }), 201);
      }
      await editPlan(house, venueId, countFromTwo);
      await takeNewest(nights);
      const { items } = bodyOf(await house.staffApi("GET", ownPath), 200);
      assert.deepEqual(
        items.map(({ places, dates }) => [places[0].number, dates[0].blocked]),
        [["2", [1]], ["4", [3]]],
      );
    }
  });

  await t.step("amid buyers on two processes, nobody loses a seat or gets one that has gone", async () => {
    const event = await house.addEvent({ plan: gridPlan(12, 20) });
    const orders: { id: string; tickets: { id: string; code: string }[] }[] = [];
    const refusals = new Set<string>();
    let isChanging = true;
    const buyers = Array.from({ length: 6 }, async (_, buyer) => {
      for (let turn = 0; isChanging && turn < 30; turn++) {
        const at = (buyer + turn) % 2 ? house : twin;
        const hold = await at.tryHold(
          event,
          buyer < 2 ? { best: { count: 1 } } : [1 + (buyer * 53 + turn * 20) % 240],
        );
        const answer = hold.status === 201 ? await (turn % 3 ? house : twin).tryCheckout(hold.body) : hold;
        if (answer.status === 201) orders.push(answer.body);
        else refusals.add(answer.body.code);
      }
    });
    const seen = new Map([...await idsByName(house, event)].map(([name, id]) => [id, name]));
    try {
      for (let round = 1, changes = 0; changes < 4; round++) {
        assert.ok(round < 30, "The plan never changes.");
        const free = await house
          .sql`select id from places where event_id = ${event.id} and state = 'free' order by id`;
        const names = [...await idsByName(house, event)].filter(([, id]) =>
          free.slice(round, round + 2).some((each) => each.id === id)
        );
        let before = gridPlan(1, 1).seats;
        await editPlan(house, event.venueId, (plan) => {
          before = structuredClone(plan.seats);
          removeSeats(plan, ...names.map(([name]) => name));
          for (const seat of plan.seats) seat.number = `${round}-${seat.number.split("-").at(-1)}`;
          plan.seats.unshift({ ...before[0], row: `N${round}`, y: 60 - round, key: undefined });
        });
        const answer = await take(house, event, { endHolds: true, partly: true });
        if (answer.status === 200) changes++;
        else {
          assertRefused(answer, 409, "seats_in_use");
          await editPlan(house, event.venueId, (plan) => plan.seats = before);
        }
      }
    } finally {
      isChanging = false;
      await Promise.all(buyers);
    }
    const expected = ["seat_taken", "invalid_input", "hold_expired", "plan_changed"];
    assert.deepEqual([...refusals].filter((code) => !expected.includes(code)), []);
    assert.ok(orders.length > 0);
    const now = new Map([...await idsByName(house, event)].map(([name, id]) => [id, name]));
    for (const [id, name] of now) {
      assert.equal(name.replace(/\d+-/, ""), seen.get(id) ?? name.replace(/\d+-/, ""));
    }
    const tickets = await house
      .sql`select id, place_id, "row" || number as name from tickets where event_id = ${event.id} and status = 'valid'`;
    assert.deepEqual(tickets.map(({ id }) => id).sort(), orders.map(({ tickets }) => tickets[0].id).sort());
    for (const { placeId, name } of tickets) assert.equal(name, now.get(placeId));
  });

  await house.assertInvariants();
});
