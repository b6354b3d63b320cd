import assert from "node:assert/strict";
import { backUp } from "@/lib/backup/backup.ts";
import { findWhereabouts } from "@/lib/imports/changed_since.ts";
import { connect, houseOn, ownedDatabase, restoreInto, scratchFolder } from "../backup/helpers.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { postBookings, pretixFile, ticketsOf, YEAR } from "./moving_in.ts";

const DAY_AFTER = `${YEAR}-02-15`;
const WEEKDAY = new Date(`${DAY_AFTER}T12:00Z`).toUTCString().slice(0, 3).toLowerCase();
const PIT = "Pit,,";

Deno.test("exports as they come, and what follows their import", async (t) => {
  await using house = await openHouse();
  const addEvent = (more = {}) => {
    const plan = gridPlan(4, 10);
    plan.standing = [{ section: "Pit", category: "Pit", capacity: 20, x: 0, y: 400, width: 100, height: 50 }];
    return house.addEvent({ plan, testMode: false, ...more });
  };
  const bring = async ({ slug }: { slug: string }, file: string) =>
    bodyOf(await postBookings(house, `event=${slug}`, file), 201);
  const refund = async ({ id, orderId }: Record<string, string>) =>
    bodyOf(await house.staffApi("POST", `/orders/${orderId}/refunds`, { tickets: [id] }), 201);
  const scan = async ({ slug }: { slug: string }, code: string) =>
    (await house.staffApi("POST", `/events/${slug}/checkins`, { code })).status;

  const PRETIX =
    "Order code,Status,Email,Attendee name,Start date,Product,Price,Ticket secret,Seat zone,Seat row,Seat number";
  const ORDERS = "Order #,Performance Date,Section,Row,Start,End,# of Seats,Total Price";
  const usual: [name: string, lines: string[], orders: number, tickets: number, total: number][] = [
    [
      "a line a ticket",
      [
        `\ufeff${PRETIX}`,
        `Q7K3M,paid,ada@example.org,Ada Byron,${YEAR}-02-14 19:30:00,Regular ticket,23.00,z3fsn8jyufm5kpk768q69gkbyr5f4h6w,Stalls,A,1`,
        `Q7K3M,paid,ada@example.org,,${YEAR}-02-14 19:30:00,Reduced,11.50,sf4hzg73fwz9k4j7wmrm2p8bw9qtn3xe,Stalls,A,2`,
        `39XWA,expired,li@example.org,Li Wei,${YEAR}-02-14 19:30:00,Regular ticket,23.00,c9d2rk7wq4mzx8n5t3vb6yhj2g7fpa4s,Stalls,A,2`,
        `E8JUD,pending,bo@example.org,"Berg, Bo",${YEAR}-02-14 19:30:00,Standing,0.00,m4x7q2w9e5r8t3y6u2p7a4s9d5f8g3hj,,,`,
      ],
      2,
      3,
      3450,
    ],
    [
      "a line an order",
      [
        ORDERS,
        `10231,2/14/${YEAR} 7:30 PM,Stalls,A,1,3,3,$100.00`,
        `10232,2/14/${YEAR} 7:30 PM,Stalls,B,5,5,1,$25.00`,
        `10233,2/14/${YEAR} 7:30 PM,Stalls,C,1,2,2,$50.00`,
        `10233,2/14/${YEAR} 7:30 PM,Stalls,D,1,2,2,$50.00`,
        `10234,2/14/${YEAR} 7:30 PM,Pit,,,,4,"$1,040.00"`,
      ],
      4,
      12,
      126500,
    ],
    ["one order alone", [ORDERS, `7,14 Feb ${YEAR},Stalls,A,1,2,2,50`], 1, 2, 5000],
    [
      "a list",
      [
        "First Name,Last Name,Email,Ticket Type,Ticket ID",
        "Ada,Byron,ada@example.org,General Admission,4821907731",
        "Ada,Byron,ada@example.org,General Admission,4821907732",
        "Li,Wei,,Student,4821907790",
      ],
      2,
      3,
      0,
    ],
    [
      "a list with short ids and prices",
      [
        "Ticket ID;Surname;First name;Price",
        "1;Byron;Ada;12,50",
        "2;Wei;Li;12,50",
      ],
      2,
      2,
      2500,
    ],
  ];
  for (const [name, lines, orders, tickets, total] of usual) {
    await t.step(`${name} needs no answers, and is skipped the second time`, async () => {
      const event = await addEvent();
      const first = await bring(event, lines.join("\r\n"));
      const again = await bring(event, lines.join("\r\n"));
      const [{ sum }] = await house.sql`select sum(amount) from lines where event_id = ${event.id}`;
      assert.deepEqual(
        [first.orders, first.tickets, sum, again.tickets, again.skipped, again.cancelledSince],
        [orders, tickets, total, 0, tickets, []],
      );
    });
  }

  await t.step("of two like tickets, staff are not told to refund the second as well", async () => {
    for (const refunded of [0, 1]) {
      const event = await addEvent();
      const line = { order: "S1", seat: PIT };
      await bring(event, pretixFile(line, line));
      await refund((await ticketsOf(house, event))[refunded]);
      const again = await bring(event, pretixFile(line, { ...line, status: "canceled" }));
      assert.deepEqual([again.tickets, again.cancelledSince], [0, []]);
    }
  });

  await t.step("a standing ticket that has been given a new barcode is the same ticket", async () => {
    const event = await addEvent();
    const file = (...secrets: string[]) =>
      pretixFile(...secrets.map((secret) => ({ order: "S2", seat: PIT, secret })));
    await bring(event, file("kept0001", "lost0001"));
    const again = await bring(event, file("kept0001", "anew0001"));
    assert.deepEqual([again.tickets, again.skipped], [0, 2]);
    assert.match(again.warnings.join(), /new barcodes.*line 3/);
    assert.deepEqual([await scan(event, "lost0001") >= 400, await scan(event, "anew0001")], [true, 201]);
    // A file that repeats no ticket is another part of the export, and not a newer one.
    assert.equal((await bring(event, file("more0001"))).tickets, 1);
  });

  await t.step("a barcode that another order had is not skipped in silence", async () => {
    const event = await addEvent();
    await bring(event, pretixFile({ order: "S3", seat: PIT, secret: "100001" }));
    const other = await bring(event, pretixFile({ order: "S4", seat: PIT, secret: "100001" }));
    assert.match(other.warnings.join(), /another order or buyer.*line 2/);
  });

  await t.step("a ticket that the old system has moved to another night is named", async () => {
    const { showId } = await addEvent();
    const dates = { from: DAY_AFTER, to: DAY_AFTER, weekly: [{ day: WEEKDAY, at: "19:30" }] };
    bodyOf(await house.staffApi("POST", `/shows/${showId}/performances`, dates), 201);
    const warningsOf = async (file: string) =>
      bodyOf(await postBookings(house, `show=${showId}`, file), 201).warnings.join();
    const [moved, pass] = [1, 2].map((at) => ({
      order: `M${at}`,
      seat: `Stalls,A,${at}`,
      secret: `move000${at}`,
    }));
    const start = `${DAY_AFTER} 19:30`;
    await warningsOf(pretixFile(moved, pass));
    assert.doesNotMatch(await warningsOf(pretixFile(moved, pass, { ...pass, start })), /another date/);
    assert.match(await warningsOf(pretixFile({ ...moved, start })), /another date.*line 2/);
  });

  await t.step("an unpaid line without a price is not let in free in silence", async () => {
    const { warnings } = await bring(await addEvent(), "Name,Seat,Status\nAda,A1,paid\nLi,A2,unpaid");
    assert.match(warnings.join(), /Unpaid lines without a price[^:]*: line 3/);
  });

  await t.step("a buyer returns one, nothing counts as takings, and a backup keeps it all", async () => {
    const event = await addEvent({ allowReturns: true, taxPercent: 10 });
    const file = pretixFile(
      ...[1, 2, 3].map((at) => ({ order: "B1", seat: `Stalls,A,${at}`, secret: `back000${at}` })),
      { order: "B2", seat: "Stalls,A,4", secret: "back0004", status: "pending" },
    );
    await bring(event, file);
    const [{ id, orderId }] = await ticketsOf(house, event);
    assert.ok((await house.staffApi("POST", `/orders/${orderId}/returns`, { tickets: [id] })).status < 300);
    await using scratch = await scratchFolder();
    await using source = connect(house.environment.DATABASE_URL);
    await backUp(source.db, scratch.path("backup"));
    await using target = await ownedDatabase();
    await restoreInto(target.url, scratch.path("backup"));
    await using restored = await houseOn(target.url);
    await restored.assertInvariants();
    assert.deepEqual(await restored.order({ id: orderId }), await house.order({ id: orderId }));
    const again = bodyOf(await postBookings(restored, `event=${event.slug}`, file), 201);
    assert.deepEqual([again.tickets, again.skipped], [0, 4]);
    const admits = async (code: string) =>
      (await restored.staffApi("POST", `/events/${event.slug}/checkins`, { code })).status === 201;
    assert.deepEqual(await Promise.all(["back0001", "back0002", "back0004"].map(admits)), [
      false,
      true,
      false,
    ]);
    const takings = await restored.staffApi("GET", `/takings?from=${YEAR - 3}-12-31&to=${YEAR - 1}-01-01`);
    assert.deepEqual(bodyOf(takings, 200).items, []);
    assert.equal((await restored.sql`select from documents`).count, 0);
  });

  await t.step("a moved ticket stands until it is refunded, and is never takings", async () => {
    const event = await addEvent({ allowTransfers: true, prices: [{ category: "*", amount: 2000 }] });
    const file = pretixFile(
      ...[1, 2].map((at) => ({ order: "X1", seat: `Stalls,A,${at}`, secret: `swap000${at}` })),
    );
    await bring(event, file);
    const [first, second] = await ticketsOf(house, event);
    const path = `/orders/${first.orderId}`;
    const dates = { from: DAY_AFTER, to: DAY_AFTER, weekly: [{ day: WEEKDAY, at: "19:30" }] };
    const [next] =
      bodyOf(await house.staffApi("POST", `/shows/${event.showId}/performances`, dates), 201).items;
    await house.staffApi("PATCH", `/events/${next.slug}`, { status: "on_sale", version: next.version });
    bodyOf(
      await house.staffApi("POST", `${path}/moves`, { event: next.slug, tickets: [first.id], seats: [5] }),
      201,
    );
    const friend = { ticket: second.id, name: "Flo", email: "flo@example.org" };
    bodyOf(await house.staffApi("POST", `${path}/transfers`, friend), 201);
    assert.equal((await bring(event, file)).tickets, 0);
    for (const code of ["swap0001", "swap0002"]) assert.ok(await scan(event, code) >= 400);
    assert.equal((await bring(event, file.replace("paid", "canceled"))).cancelledSince.length, 1);
    const [now] = await findWhereabouts(house.sql, [first.id]);
    assert.deepEqual([now.isMoved, now.reference], [true, (await ticketsOf(house, next))[0].reference]);
    await refund((await ticketsOf(house, next))[0]);
    const takings = await house.staffApi("GET", `/takings?from=${YEAR - 3}-12-31&to=${YEAR - 1}-01-01`);
    assert.deepEqual(bodyOf(takings, 200).items, []);
    const cancelled = await bring(event, file.replace("paid", "canceled"));
    assert.deepEqual(cancelled.cancelledSince, []);
  });

  await house.assertInvariants();
});
