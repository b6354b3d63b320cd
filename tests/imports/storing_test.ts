import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import type { BookedTicket } from "@/lib/imports/booked.ts";
import { importBookings } from "@/lib/imports/import_bookings.ts";
import type { ImportOptions } from "@/lib/imports/outcome.ts";
import { createEndpoint } from "@/lib/webhooks/endpoints.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { runUsher } from "../support/process.ts";
import { signIn } from "../support/staff.ts";
import { postBookings, pretixFile, ticketsOf, YEAR } from "./moving_in.ts";

function booked(...tickets: Partial<BookedTicket>[]): BookedTicket[] {
  const blank = { order: "", name: "Ann", email: "", phone: "", holder: "", date: "", time: "", show: "" };
  const place = { section: "", row: "", seat: "", type: "", barcode: "" };
  return tickets.map((ticket, index) => (
    { ...blank, ...place, line: index + 2, status: "paid", price: 2000, admitted: false, ...ticket }
  ));
}

const DAY_AFTER = `${YEAR}-02-15`;
const WEEKDAY = new Date(`${DAY_AFTER}T12:00Z`).toUTCString().slice(0, 3).toLowerCase();
const FOLLOWING_DAY = {
  from: DAY_AFTER,
  to: DAY_AFTER,
  weekly: ["14:30", "19:30"].map((at) => ({ day: WEEKDAY, at })),
};

const seat = (row: string, number: number, more: Partial<BookedTicket> = {}) => (
  { section: "Stalls", row, seat: String(number), ...more }
);

Deno.test("importing bookings", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "6", WEBHOOKS_ALLOW_PRIVATE: "true" });
  const bring = ({ id }: { id: number }, tickets: BookedTicket[], options?: ImportOptions) =>
    importBookings(house.services, TESTER, { eventId: id }, tickets, options);
  const placesOf = async (event: { id: number }) => (await ticketsOf(house, event)).map(({ place }) => place);
  const announced: { type: string; data: { imported?: true; event: { id: number } } }[] = [];
  await using receiver = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen: () => {} },
    async (request) => {
      announced.push(await request.json());
      return new Response();
    },
  );
  await createEndpoint(house.services, TESTER, {
    url: new URL(`http://127.0.0.1:${receiver.addr.port}/`),
    patterns: ["order.paid"],
  });

  await t.step("a draft takes a run's file, quietly and without document numbers", async () => {
    const event = await house.addEvent({ status: "draft", testMode: false, maxPerOrder: 1, taxPercent: 10 });
    const { items: [matinee, evening] } = bodyOf(
      await house.staffApi("POST", `/shows/${event.showId}/performances`, FOLLOWING_DAY),
      201,
    );
    const file = pretixFile(
      { order: "AB1", seat: "Stalls,A,1", secret: "k3v9q2w8", product: "Friend" },
      { order: "AB1", seat: "STALLS,a,02", secret: "k3v9q2w9" },
      { order: "AB1", seat: "Stalls,A,1", secret: "k3v9q2x1", start: `${YEAR}-02-15 14:30` },
      { order: "AB2", seat: "Stalls,A,1", secret: "k3v9q2x2", start: `${YEAR}-02-15 19:30` },
      { order: "AB3", seat: "Stalls,A,1", secret: "k3v9q2x3", status: "canceled" },
    );
    const preview = bodyOf(await postBookings(house, `show=${event.showId}&dryRun=true`, file), 200);
    assert.deepEqual([preview.orders, preview.tickets, preview.skipped, await placesOf(event)], [
      2,
      4,
      0,
      [],
    ]);
    assert.match(preview.warnings.join(), /Cancelled lines are skipped: line 6/);
    assert.deepEqual(bodyOf(await postBookings(house, `show=${event.showId}`, file), 201), preview);
    assert.deepEqual(await Promise.all([event, matinee, evening].map(placesOf)), [
      ["Stalls A 1", "Stalls A 2"],
      ["Stalls A 1"],
      ["Stalls A 1"],
    ]);
    const [ticket] = await ticketsOf(house, event);
    const order = await house.order({ id: ticket.orderId });
    assert.deepEqual([order.status, order.payments, order.tax], ["paid", [{
      method: "elsewhere",
      amount: 6000,
    }], 545]);
    assert.equal(ticket.priceName, "Friend");
    assert.equal((await house.sql`select from documents`).count, 0);

    const headers = { cookie: (await signIn(house, "owner")).cookie };
    const page = await house.request(`/admin/orders/${order.reference}`, { headers });
    assert.match(page.text, /Old order number.*AB1/s);
    assert.doesNotMatch(page.text + (await house.request(`/orders/${order.id}`)).text, /receipt\.pdf/);
    assert.equal((await house.request(`/orders/${order.id}/tickets.pdf`)).status, 200);
    assert.match((await house.request(`/orders/${order.id}/receipt.pdf`)).text, /another system/);
    assert.match((await house.request("/admin/audit-log", { headers })).text, /Imported 2 tickets/);
    for (const q of ["ab1", "k3v9q2w9"]) {
      const { items } = bodyOf(await house.staffApi("GET", `/orders?q=${q}`), 200);
      assert.deepEqual(items.map(({ reference, channel }: Record<string, string>) => [reference, channel]), [[
        order.reference,
        "import",
      ]]);
    }

    const untimed = booked(
      seat("B", 1, { date: `${YEAR}-02-15` }),
      seat("B", 1, { date: `${YEAR}-02-16` }),
      seat("B", 1),
    );
    const { problems } = await importBookings(house.services, TESTER, { showId: event.showId }, untimed, {
      dryRun: true,
    });
    assert.deepEqual(problems.map(({ code }) => code), ["unknown_night", "unknown_night", "unknown_night"]);
    const one = await bring(
      event,
      booked(seat("B", 1, { date: `${YEAR}-02-14` }), seat("B", 2, { date: `${YEAR}-02-15`, time: "14:30" })),
    );
    assert.deepEqual([one.tickets, await placesOf(matinee)], [1, ["Stalls A 1"]]);
  });

  await t.step("one bad line refuses the file, and each is named", async () => {
    const event = await house.addEvent();
    await house.buy(event, [1]);
    await house.hold(event, [2]);
    const file = pretixFile(
      ...["A,1", "A,2", "A,3", "A,3", "Z,9"].map((place, at) => ({
        order: `X${at}`,
        seat: `Stalls,${place}`,
      })),
    );
    const answer = await postBookings(house, `event=${event.slug}`, file);
    assertRefused(answer, 422, "invalid_bookings");
    assert.deepEqual(
      answer.body.problems.map(({ line, code }: Record<string, string>) => `${line} ${code}`),
      ["2 seat_taken", "3 seat_taken", "5 seat_taken", "6 unknown_seat"],
    );
    assert.deepEqual(await placesOf(event), ["Stalls A 1"]);
    const rest = bodyOf(await postBookings(house, `event=${event.slug}&leaveOut=true`, file), 201);
    assert.match(rest.warnings.join(), /Going live deletes/);
    assert.deepEqual(await placesOf(event), ["Stalls A 1", "Stalls A 3"]);
    assertRefused(await house.tryHold(event, [3]), 409, "seat_taken");
  });

  await t.step(
    "seats match by any spelling but never by a guess, and lines without one get places",
    async () => {
      const plan = gridPlan(4, 4);
      for (const each of plan.seats.slice(8)) {
        Object.assign(each, {
          section: "Círculo",
          row: each.row === "C" ? "A" : "D",
        });
      }
      plan.standing = [{
        section: "Pit",
        category: "Pit",
        capacity: 2,
        x: 0,
        y: 400,
        width: 100,
        height: 50,
      }];
      const event = await house.addEvent({ plan });
      const unclear = await bring(event, booked({ row: "A", seat: "1" }, seat("A", 1, { section: "Gods" })), {
        dryRun: true,
      });
      assert.match(english(unclear.problems[0].text), /could be Stalls A 1 or Círculo A 1/);
      assert.deepEqual([unclear.problems.length, unclear.unknownSections], [2, ["Gods"]]);
      const outcome = await bring(
        event,
        booked(
          { section: "circulo", row: "Row a", seat: "Seat 01" },
          { seat: "D-2" },
          seat("B", 1, { section: "Gods" }),
          {},
          {},
          {},
        ),
        { sections: { Gods: "Stalls" } },
      );
      const places = await placesOf(event);
      for (const place of ["Círculo A 1", "Círculo D 2", "Stalls B 1"]) {
        assert.ok(
          places.includes(place),
          place,
        );
      }
      assert.deepEqual([places.length, places.filter((place) => place === "Pit").length], [6, 2]);
      assert.match(outcome.warnings.map((text) => english(text)).join(), /best seats available: line 7\./);
      const full = await bring(event, booked({ section: "Pit", name: "Bo" }), { dryRun: true });
      assert.deepEqual(full.problems.map(({ code }) => code), ["sold_out"]);
    },
  );

  await t.step("a newer export doubles nothing, revives nothing, and lists what was cancelled", async () => {
    const event = await house.addEvent();
    const first = [
      seat("A", 1, { order: "1" }),
      seat("A", 2, { order: "1" }),
      seat("A", 3, { order: "2" }),
      seat("A", 4),
      { name: "Cy" },
    ];
    await using twin = await house.twin();
    const both = await Promise.all(
      [house, twin].map(({ services }) =>
        importBookings(services, TESTER, { eventId: event.id }, booked(...first))
      ),
    );
    assert.deepEqual(both.map(({ tickets, skipped }) => [tickets, skipped]).sort(), [[0, 5], [5, 0]]);
    const refunded = (await ticketsOf(house, event)).find(({ place }) => place === "Stalls A 1")!;
    await house.staffApi("POST", `/orders/${refunded.orderId}/refunds`, { tickets: [refunded.id] });
    const newer = booked(first[0], { ...first[1], status: "cancelled" }, seat("E", 3, { order: "2" }), {
      name: "Cy",
    }, { name: "Cy" });
    const again = await bring(event, newer);
    assert.deepEqual([again.tickets, again.skipped], [1, 3]);
    assert.deepEqual(again.cancelledSince.map(({ line, place }) => [line, place]), [[3, "Stalls A 2"], [
      null,
      "Stalls A 4",
    ]]);
    assert.equal((await bring(event, newer)).tickets, 0);
    await house.hold(event, [1]);
  });

  await t.step("a seat that is bought while the import is staged undoes all of it", async () => {
    const event = await house.addEvent();
    const { promise: bought, resolve } = Promise.withResolvers<void>();
    const { promise: locked, resolve: onLocked } = Promise.withResolvers<void>();
    const obstacle = house.sql.begin(async (tx) => {
      await tx`lock table imported_tickets in share mode`;
      onLocked();
      await bought;
    });
    await locked;
    const importing = assert.rejects(
      bring(event, booked(seat("A", 1), seat("A", 2))),
      /Line 3: Stalls A 2 is taken/,
    );
    await eventually(async () =>
      (await house.sql`select from pg_locks where relation = 'imported_tickets'::regclass and not granted`)
        .count > 0
    );
    // An edit waits for the import, and must not keep buyers waiting behind it.
    const edit = house.staffApi("PATCH", `/events/${event.slug}`, {
      title: "Edited",
      version: event.version,
    });
    await eventually(async () =>
      (await house.sql`select from pg_locks where locktype = 'advisory' and not granted
      and database = (select oid from pg_database where datname = current_database())`).count > 0
    );
    await house.buy(event, [2]).finally(resolve);
    await Promise.all([obstacle, importing]);
    bodyOf(await edit, 200);
    assert.deepEqual(await placesOf(event), ["Stalls A 2"]);
    await house.hold(event, [1]);
  });

  await t.step("refunds are handed back by staff, by the way that they name", async () => {
    const event = await house.addEvent({ testMode: false });
    await bring(event, booked(seat("A", 1), seat("A", 2)));
    const [{ id, orderId }] = await ticketsOf(house, event);
    const handBack = async (method?: string) => {
      const waiting = await eventually(async () => {
        const { items } = bodyOf(await house.staffApi("GET", `/orders/${orderId}/refunds`), 200);
        return items.find(({ status }: { status: string }) => status === "to_hand_back");
      });
      bodyOf(
        await house.staffApi("POST", `/orders/${orderId}/handbacks`, { refund: waiting.id, method }),
        204,
      );
    };
    await house.staffApi("POST", `/orders/${orderId}/refunds`, { tickets: [id] });
    await handBack();
    assert.ok((await house.staffApi("POST", `/events/${event.slug}/cancellation`, {})).status < 300);
    await handBack("elsewhere");
    const entries = await house
      .sql`select method, amount from ledger where order_id = ${orderId} and amount < 0 order by id`;
    assert.deepEqual([...entries], [{ method: "cash", amount: -2000 }, {
      method: "elsewhere",
      amount: -2000,
    }]);
  });

  await t.step(
    "a ticket that moves to another night takes its money along, and leaves its barcode behind",
    async () => {
      const event = await house.addEvent({ prices: [{ category: "*", amount: 1500 }] });
      const [next] =
        bodyOf(await house.staffApi("POST", `/shows/${event.showId}/performances`, FOLLOWING_DAY), 201).items;
      await house.staffApi("PATCH", `/events/${next.slug}`, { status: "on_sale", version: next.version });
      const file = booked(seat("A", 1, { barcode: "moved001" }));
      await bring(event, file);
      const [{ id, orderId }] = await ticketsOf(house, event);
      bodyOf(
        await house.staffApi("POST", `/orders/${orderId}/moves`, {
          event: next.slug,
          tickets: [id],
          seats: [1],
        }),
        201,
      );
      const refunds = await house.sql`select amount, status from refunds where event_id = any(${[
        event.id,
        next.id,
      ]}::int[])`;
      assert.deepEqual([...refunds], [{ amount: 500, status: "to_hand_back" }]);
      for (const { slug } of [event, next]) {
        assert.ok(
          (await house.staffApi("POST", `/events/${slug}/checkins`, { code: "moved001" })).status >= 400,
        );
      }
      assert.equal((await bring(event, file)).skipped, 1);
    },
  );

  await t.step(
    "an unpaid line keeps its seat until it is paid, and mail goes only when asked for",
    async () => {
      const event = await house.addEvent();
      const email = "ann@example.org";
      await bring(event, booked(seat("A", 1, { status: "unpaid", email }), seat("A", 2, { email })), {
        mail: true,
      });
      const [unpaid] = await ticketsOf(house, event);
      await eventually(async () =>
        (await house.sql`select from kept_mail where recipient = ${email}`).count === 1
      );
      assertRefused(await house.tryHold(event, [1]), 409, "seat_taken");
      await house.assertInvariants();
      assert.equal(unpaid.status, "pending");
      assert.equal(
        (await house.staffApi("POST", `/orders/${unpaid.orderId}/payments`, { method: "cash" })).body.status,
        "paid",
      );
    },
  );

  await t.step("the command imports, and does so afresh once going live has deleted the orders", async () => {
    const event = await house.addEvent();
    const text = pretixFile({ order: "C1", seat: "Stalls,A,1", secret: "p0p0p0p1" });
    bodyOf(await postBookings(house, `event=${event.slug}`, text), 201);
    bodyOf(
      await house.staffApi("PATCH", `/events/${event.slug}`, { testMode: false, version: event.version }),
      200,
    );
    assert.equal((await house.sql`select from imported_tickets where barcode = 'p0p0p0p1'`).count, 0);
    const path = await Deno.makeTempFile();
    await Deno.writeTextFile(path, text);
    const { stdout, stderr } = await runUsher(
      ["bookings", "import", path, "--event", event.slug],
      house.environment,
    )
      .finally(() => Deno.remove(path));
    assert.match(stdout, /Imported 1 ticket in 1 order/, stderr);
    assertRefused(await house.tryHold(event, [1]), 409, "seat_taken");
  });

  await t.step(
    "only the import that asked for webhooks has sent any, and none has mailed unasked",
    async () => {
      const event = await house.addEvent();
      await bring(event, booked(seat("A", 1, { email: "quiet@example.org" })), { webhooks: true });
      await eventually(() => announced.some(({ data }) => data.imported));
      const told = announced.filter(({ data }) => data.imported).map(({ data }) => data.event.id);
      assert.deepEqual(told, [event.id]);
      const mails = await house.sql`select from kept_mail where recipient ~ '^(quiet|ab1|ab2|x2)@'`;
      assert.equal(mails.count, 0);
    },
  );

  await house.assertInvariants();
});
