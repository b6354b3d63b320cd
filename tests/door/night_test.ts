import assert from "node:assert/strict";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import { listKey } from "@/lib/door/rules.ts";
import { words } from "../box_office/counter.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";
import { admittedAt, doorOf, entry, exit, handOver, INVOICE, scan, seatsUpTo } from "./door.ts";

type Night = { slug: string };

Deno.test("a night at the door", async (t) => {
  await using house = await openHouse();
  const plan = gridPlan(10, 10);
  for (const id of [10, 20, 30]) plan.seats[id - 1].accessible = true;
  const venueId = await house.addVenue(plan);
  const night = (fields = {}) => house.addEvent({ venueId, allowReentry: true, maxPerOrder: 100, ...fields });
  const call = (event: Night, method: string, path: string, body?: object) =>
    house.staffApi(method, `/events/${event.slug}/${path}`, body);
  const read = async (event: Night, path: string) => bodyOf(await call(event, "GET", path), 200);
  const sell = async (event: Night, sale: object) => bodyOf(await call(event, "POST", "sales", sale), 201);
  const heads = async (event: Night) => {
    const { inside, outside } = await read(event, "attendance");
    return [inside, outside];
  };
  const conflicts = async (event: { id: number }) =>
    (await house.sql`select from scans where event_id = ${event.id} and conflict is not null and not undone`)
      .count;
  const minutesAgo = (minutes: number) => Date.now() - minutes * 60_000;

  await t.step("nobody is scanned out unless the event allows it", async () => {
    const event = await house.addEvent({ venueId });
    const [ticket] = (await house.buy(event, [1])).tickets;
    bodyOf(await scan(house, event, { code: ticket.code }), 201);
    assertRefused(await call(event, "POST", "exits", { code: ticket.code }), 409, "reentry_not_allowed");
    await (await doorOf(house, event)).tell(exit(ticket));
    assertRefused(await scan(house, event, { code: ticket.code }), 409, "already_checked_in");
  });

  await t.step("one exit is good for one return, at racing doors and after check-in has closed", async () => {
    const event = await night({ checkinClosesAt: "2024-06-01T18:00" });
    const door = await doorOf(house, event);
    const [ticket, late] = (await house.buy(event, [1, 2])).tickets;
    const { code } = ticket;
    assertRefused(await call(event, "POST", "exits", { code }), 409, "not_checked_in");
    await door.tell(entry(ticket, Date.parse("2024-06-01T14:00Z")));
    const race = async (path: string) => {
      const answers = await Promise.all(Array.from({ length: 8 }, () => call(event, "POST", path, { code })));
      assert.deepEqual(answers.map(({ status }) => status).sort(), [201, ...Array(7).fill(409)]);
      return answers.find(({ status }) => status === 201)!.body;
    };
    const { leftAt } = await race("exits");
    assert.deepEqual((await door.call("list")).outside, { [listKey(ticket.id)]: Date.parse(leftAt) });
    assert.deepEqual((await read(event, "report")).attendance, {
      tickets: 2,
      checkedIn: 1,
      inside: 0,
      outside: 1,
    });
    assert.equal((await race("checkins")).checkedInAt, "2024-06-01T14:00:00.000Z");
    assert.deepEqual(await heads(event), [1, 0]);
    assertRefused(await scan(house, event, { code: late.code }), 409, "checkin_closed");
  });

  await t.step("an undo takes back one step, and reseating keeps a guest out", async () => {
    const event = await night();
    const order = await house.buy(event, [1]);
    const [{ id, code }] = order.tickets;
    const [out, back] = [crypto.randomUUID(), crypto.randomUUID()];
    bodyOf(await scan(house, event, { code }), 201);
    bodyOf(await call(event, "POST", "exits", { code, scanId: out }), 201);
    bodyOf(await call(event, "POST", "exits", { code, scanId: out }), 200);
    bodyOf(await scan(house, event, { code, scanId: back }), 201);
    bodyOf(await call(event, "DELETE", `scans/${back}`), 204);
    assert.deepEqual(await heads(event), [0, 1]);
    bodyOf(
      await house.staffApi("POST", `/orders/${order.id}/reseatings`, { tickets: [id], seats: [2] }),
      201,
    );
    assert.deepEqual(await heads(event), [0, 1]);
    bodyOf(await call(event, "DELETE", `scans/${out}`), 204);
    assert.deepEqual(await heads(event), [1, 0]);
    assertRefused(await call(event, "DELETE", `scans/${out}`), 404, "not_found");
  });

  await t.step("offline doors agree on where a guest is, in whatever order they are heard", async () => {
    const event = await night();
    const door = await doorOf(house, event);
    const orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    const { tickets } = await house.buy(event, seatsUpTo(orders.length));
    for (const [index, order] of orders.entries()) {
      const ticket = tickets[index];
      const scans = [
        entry(ticket, minutesAgo(30)),
        exit(ticket, minutesAgo(20)),
        entry(ticket, minutesAgo(10)),
      ];
      assert.deepEqual(await door.tell(...order.map((at) => scans[at])), [], `${order}`);
    }
    assert.deepEqual([await heads(event), await conflicts(event)], [[6, 0], 0]);

    await door.tell(exit(tickets[0], minutesAgo(5)));
    bodyOf(await scan(house, event, { code: tickets[0].code }), 201);
    assert.equal((await door.tell(entry(tickets[0], minutesAgo(4)))).length, 1);
    assert.deepEqual([await heads(event), await conflicts(event)], [[6, 0], 1]);
  });

  await t.step("a group comes in once, without its absent members or a friend's ticket", async () => {
    const event = await night();
    const order = await sell(event, { seats: seatsUpTo(46), payment: "cash", email: "ada@example.org" });
    await handOver(house, order, "Grace Friend");
    const [given, early, absent, { code }] = order.tickets;
    const press = (body: object) => call(event, "POST", "group-checkins", body);
    assertRefused(await press({ code: given.code }), 422, "invalid_ticket");
    assertRefused(await press({ code, only: [] }), 422, "invalid_input");
    bodyOf(await scan(house, event, { code: early.code }), 201);

    const answers = await Promise.all([1, 2, 3].map(() => press({ code, except: [absent.id] })));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [201, 409, 409]);
    const { scanId, passed, refused } = answers.find(({ status }) => status === 201)!.body;
    assert.deepEqual([passed.length, refused.map((one: { ticketId: string }) => one.ticketId)], [43, [
      early.id,
    ]]);
    assert.equal(bodyOf(await press({ code, scanId }), 200).passed.length, 43);
    assert.deepEqual([await heads(event), await admittedAt(house, absent)], [[44, 0], null]);

    const out = bodyOf(await press({ reference: order.reference.toLowerCase(), direction: "out" }), 201);
    assert.deepEqual(await heads(event), [0, 44]);
    for (const id of [out.scanId, scanId]) bodyOf(await call(event, "DELETE", `scans/${id}`), 204);
    assert.deepEqual(await heads(event), [1, 0]);
  });

  await t.step(
    "an unpaid booking says what is due, and comes in only if its tickets were issued",
    async () => {
      const event = await night();
      const door = await doorOf(house, event);
      const billing = { organisation: "Hillside School", address: "1 Hill Road" };
      const deposit = { method: "cash", amount: 1000 };
      const school = await sell(event, {
        seats: [1, 2],
        ...INVOICE,
        name: "Ms Reed",
        billing,
        deposit,
        issueTickets: true,
      });
      const caller = await sell(event, { seats: [3, 4], payment: "collection", name: "Bo Caller" });
      const [waiting] = (await door.find("caller")).items;
      assert.deepEqual([waiting.due, waiting.objection.reason], [5000, "unpaid"]);
      assertRefused(
        await call(event, "POST", "group-checkins", { reference: caller.reference }),
        422,
        "invalid_ticket",
      );
      assert.equal((await door.find("hillside")).total, 2);
      const { passed } = bodyOf(
        await call(event, "POST", "group-checkins", { reference: school.reference }),
        201,
      );
      assert.deepEqual(passed.map((one: { due: number }) => one.due), [4000, 4000]);
    },
  );

  await t.step("a search says how many match, goes on, and never splits a party at the door", async () => {
    const event = await night();
    const door = await doorOf(house, event);
    await sell(event, { seats: seatsUpTo(45), payment: "cash", name: "Al Smith" });
    await Promise.all(
      seatsUpTo(32).map((seat) => house.buy(event, [50 + seat], { name: `Jo Smith ${seat}` })),
    );
    const first = await door.find("smith");
    const rest = await door.call(`guests?q=smith&after=${first.next}`);
    assert.deepEqual([first.total, first.items.length, first.more], [77, 74, true]);
    assert.deepEqual([rest.items.length, rest.next], [3, null]);
    const pages = await Promise.all(
      ["", "&after=30", "&after=60"].map((after) => read(event, `guests?q=smith${after}`)),
    );
    assert.deepEqual(pages.map(({ items, next }) => [items.length, next]), [[30, "30"], [30, "60"], [
      17,
      null,
    ]]);
    assert.equal(
      new Set(pages.flatMap(({ items }) => items.map((one: { ticketId: string }) => one.ticketId))).size,
      77,
    );
  });

  await t.step("the lists of a night", async (t) => {
    const event = await night();
    const sale = (seats: number[], name: string, more = {}) =>
      sell(event, { seats, name, payment: "cash", ...more });
    const note = "<b>Ramp</b>, and a guide dog";
    const wheeled = await sale([19, 20], "Zoë Álvarez", { phone: "555 0100", note });
    const unpaid = await sale([9, 10], "Ann O'Young Jr.", { payment: "collection" });
    await sale([1], "");
    await sale([2], "Brown, Yves");
    const billing = { organisation: "Hillside School", address: "1 Hill Road" };
    await sale([3, 4, 5], "Ms Zed", { ...INVOICE, billing });
    const refunded = await sale([30], "Gone Away");
    bodyOf(
      await house.staffApi("POST", `/orders/${refunded.id}/refunds`, { tickets: [refunded.tickets[0].id] }),
      201,
    );
    const column = async (list: string, name: string) =>
      (await read(event, `lists/${list}`)).items.map((item: Record<string, unknown>) => item[name]);
    const clerk = { headers: { cookie: (await signIn(house, "box_office")).cookie } };
    const page = `/admin/door/${event.slug}/lists`;

    await t.step("the door list goes by surname, and keeps telephones and notes from the door", async () => {
      assert.deepEqual(await column("door", "name"), [
        "Zoë Álvarez",
        "Brown, Yves",
        "Ms Zed",
        "Ann O'Young Jr.",
        "",
      ]);
      assert.deepEqual(await column("door?sort=seat", "due"), [0, 0, 7500, 5000, 0]);
      const { text } = await house.request(page, {
        headers: { cookie: (await signIn(house, "door")).cookie },
      });
      assert.match(words({ text }), /9 tickets in 5 parties.*Stalls A 3–5.*€75.00 due/s);
      assert.doesNotMatch(text + JSON.stringify(await read(event, "lists/door")), /555 0100|guide dog/);
    });

    await t.step("wheelchair places come in the hall's order, with notes and companions", async () => {
      assert.deepEqual(await column("wheelchairs", "note"), ["", note]);
      const { text } = await house.request(`${page}/wheelchairs`, clerk);
      assert.match(words({ text }), /2 of 3.*Stalls B 10 Zoë Álvarez 555 0100 Stalls B 9/s);
      assert.ok(text.includes("guide dog") && !text.includes("<b>Ramp"));
    });

    await t.step("tickets wait until they are paid for and collected", async () => {
      const mark = (order: { reference: string }) =>
        call(event, "PUT", `collections/${order.reference}`, { collected: true });
      assert.deepEqual(await column("collect", "due"), [0, 5000]);
      assertRefused(await mark(unpaid), 409, "not_paid");
      bodyOf(await house.staffApi("POST", `/orders/${unpaid.id}/payments`, { method: "cash" }), 201);
      assert.deepEqual(await column("collect", "due"), [0, 0]);
      bodyOf(
        await house.post(`${page}/collect`, { reference: unpaid.reference, intent: "collected" }, clerk),
        303,
      );
      const times = await column("collect", "collectedAt");
      assert.deepEqual(times.map(Boolean), [false, true]);
      bodyOf(await mark(unpaid), 204);
      assert.deepEqual(await column("collect", "collectedAt"), times);
      bodyOf(await call(event, "DELETE", `collections/${wheeled.reference}`), 204);
      assert.deepEqual(await column("collect", "reference"), [unpaid.reference]);
      const wrong = await house.post(
        `${page}/collect`,
        { reference: "NOPE", intent: "waiting", typed: "" },
        clerk,
      );
      assert.match(wrong.text, /value="NOPE".*No order with that reference/s);
    });
  });

  await house.assertInvariants();
});

Deno.test("seats are listed as ranges, a row at a time", () => {
  const row = (name: string, ...numbers: string[]) =>
    numbers.map((number) => ({ section: "Box", row: name, number }));
  const standing = { section: "Floor", row: "", number: "" };
  assert.deepEqual(
    seatRanges([...row("A", "11", "10", "9", "7", "12a"), ...row("", "1"), standing, standing]),
    ["Box A 7, 9–11, 12a", "Box 1", "Floor × 2"],
  );
});
