import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { takeOut } from "@/lib/ledger/reversal.ts";
import { lockOrder } from "@/lib/orders/read_order.ts";
import { sum } from "@/lib/platform/money.ts";
import { reportShape } from "@/web/api/report_shapes.ts";
import { anotherDate, tryExchange } from "../changes/helpers.ts";
import { refundAndFail, words } from "../box_office/counter.ts";
import { handOver } from "../door/door.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";

/** Row A is "Front", and seats 11 to 50 "Back". */
const plan = gridPlan(5, 10);
for (const seat of plan.seats) seat.category = seat.row === "A" ? "Front" : "Back";
const prices = [{ category: "Front", amount: 4999 }, { category: "Back", amount: 2501 }];

Deno.test("reports, with a pool of one", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const manager = { headers: { cookie: (await signIn(house, "manager")).cookie } };
  const refund = async (order: { id: string }, body: object) =>
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, body), 201);

  /** Every report must agree with the ledger, whichever way it is added up. */
  async function reportOf(event: { id: number; slug: string }) {
    const report = reportShape.parse(
      bodyOf(await house.staffApi("POST", `/events/${event.slug}/report`), 200),
    );
    const [{ kept }] = await house
      .sql`select coalesce(sum(share), 0) as kept from ledger where event_id = ${event.id}`;
    const revenues = [
      sum(report.ledger.map((line) => line.amount)) - report.owed + report.overpaid,
      sum(report.categories.map((line) => line.revenue)),
      sum(report.taxRates.map((line) => line.revenue)),
      sum(report.sales.periods.map((period) => period.amount)),
      report.total.revenue,
    ];
    assert.deepEqual(revenues, revenues.map(() => kept));
    return report;
  }

  await t.step("revenue by category and tax is net of refunds, and leaves out unpaid orders", async () => {
    const event = await house.addEvent({
      plan,
      prices,
      taxPercent: 25.5,
      bookingFee: 100,
      allowOffline: true,
      offlineInstructions: "Pay at the counter.",
    });
    const [front, back] = [await house.buy(event, [1, 2]), await house.buy(event, [11, 12, 13])];
    await house.buy(event, [20], { payment: "offline" });
    await refund(front, { tickets: [front.tickets[0].id] });
    await refund(back, { amount: 1000 });
    await house.staffApi("POST", `/events/${event.slug}/checkins`, { code: back.tickets[0].code });

    const report = await reportOf(event);
    assert.deepEqual(report.categories, [
      { category: "Back", taxPercent: 25.5, tickets: 3, checkedIn: 1, revenue: 6803, fees: 300, tax: 1381 },
      { category: "Front", taxPercent: 25.5, tickets: 1, checkedIn: 0, revenue: 5099, fees: 100, tax: 1036 },
    ]);
    const [{ tax }] = await house.sql`select sum(tax) as tax from ledger where event_id = ${event.id}`;
    assert.equal(report.total.tax, tax);
    assert.deepEqual(report.ledger, [{ kind: "payment", amount: 18001 }, { kind: "refund", amount: -6099 }]);
    assert.deepEqual(report.arrivals.periods.map((period) => period.tickets), [1]);
    const { text } = await house.request(`/admin/events/${event.slug}/report`, manager);
    for (const part of ["€119.02", "€24.17", "25.5%", "8% of 50 places", "Figures from"]) {
      assert.ok(text.includes(part), part);
    }
  });

  await t.step("each order counts at the tax rate that it was sold at", async () => {
    const event = await house.addEvent({ taxPercent: 10 });
    await house.buy(event, [1, 2]);
    bodyOf(
      await house.staffApi("PATCH", `/events/${event.slug}`, { version: event.version, taxPercent: 25 }),
      200,
    );
    await house.buy(event, [3]);
    const { taxRates } = await reportOf(event);
    assert.deepEqual(taxRates.map(({ taxPercent, tax }) => [taxPercent, tax]), [[25, 500], [10, 455]]);
  });

  await t.step(
    "a ticket that stands in for another is counted once, and listed under its holder",
    async () => {
      const event = await house.addEvent();
      const order = await house.buy(event, [1]);
      await refund(order, { amount: 500 });
      await handOver(house, order, "Grace Friend");
      const { total } = await reportOf(event);
      assert.deepEqual([total.tickets, total.revenue], [1, 2000]);
      const rows: Record<string, string>[] = parse(
        (await house.staffApi("GET", `/events/${event.slug}/tickets.csv`)).text,
        { columns: true },
      );
      assert.deepEqual(rows.map((row) => `${row.name} ${row.email} ${row.status} ${row.revenue}`).sort(), [
        "Ada Buyer ada@example.org void 0.00",
        "Grace Friend friend@example.org valid 20.00",
      ]);
    },
  );

  await t.step("money that an exchange moves counts for the new event alone", async () => {
    const from = await house.addEvent({ plan });
    const to = await anotherDate(house, from, { prices });
    const old = await house.buy(from, [1, 2]);
    bodyOf(await tryExchange(house, old, await house.hold(to, [1]), { tickets: [old.tickets[0].id] }), 201);

    const [left, arrived] = [await reportOf(from), await reportOf(to)];
    assert.deepEqual([left.total.revenue, arrived.total.revenue], [2500, 4999]);
    assert.deepEqual(arrived.ledger, [{ kind: "exchange", amount: 2500 }, { kind: "payment", amount: 2499 }]);
  });

  await t.step("money from a refund that failed is owed, and is no revenue", async () => {
    const event = await house.addEvent();
    const order = await house.buy(event, [1, 2]);
    await refundAndFail(house, order, { tickets: [order.tickets[0].id] });
    const { total, owed } = await reportOf(event);
    assert.deepEqual([total.revenue, owed], [2500, 2500]);
    assert.match(
      (await house.request(`/admin/events/${event.slug}/report`, manager)).text,
      /Still owed to buyers/,
    );
  });

  await t.step(
    "each night of an order counts alone, at its lines' own rates and with the ledger's tax",
    async () => {
      const first = await house.addEvent({ taxPercent: 10, bookingFee: 199, feeTaxPercent: 25.5 });
      const second = await house.addEvent({ taxPercent: 10 });
      const order = await house.buyBasket([[first, [1, 2]], [second, [1]]]);
      await refund(order, { amount: 333, eventId: second.id });
      const [one, other] = [await reportOf(first), await reportOf(second)];
      assert.deepEqual(
        one.taxRates.map((
          { taxPercent, tickets, revenue, fees, tax },
        ) => [taxPercent, tickets, revenue, fees, tax]),
        [[25.5, 0, 398, 398, 81], [10, 2, 5000, 0, 455]],
      );
      assert.deepEqual([other.total.tickets, other.total.revenue], [1, 2167]);
      const taxes = await house
        .sql`select sum(tax) as tax from ledger where order_id = ${order.id} group by event_id order by event_id`;
      assert.deepEqual([one.total.tax, other.total.tax], taxes.map(({ tax }) => tax));
      assert.match(
        (await house.request(`/admin/events/${first.slug}/report`, manager)).text,
        /Stalls, booking fees \(25.5% tax\)/,
      );

      const rows = async ({ slug }: { slug: string }) =>
        parse<Record<string, string>>((await house.staffApi("GET", `/events/${slug}/tickets.csv`)).text, {
          columns: true,
        }).map(({ price, fee, revenue }) => [price, fee, revenue].join(" "));
      assert.deepEqual([await rows(first), await rows(second)], [["25.00 1.99 26.99", "25.00 1.99 26.99"], [
        "25.00 0.00 21.67",
      ]]);
    },
  );

  await t.step("what one buyer got back twice does not lower what another is owed", async () => {
    const event = await house.addEvent();
    const [owed, twice] = [await house.buy(event, [1, 2, 3]), await house.buy(event, [4, 5])];
    await refundAndFail(house, owed, { amount: 7500 });
    await refund(twice, { amount: 5000 });
    await house.services.db.transaction({}, async (tx) => {
      const order = await lockOrder(tx, twice.id);
      const { paymentId } = order.entries[0];
      await takeOut(tx, [order], { paymentId, kind: "dispute", source: "dp_1" }, 5000);
      await tx`insert into reversals ${
        tx({ provider: "test", id: "dp_1", undone: false, paymentId, amount: 5000 })
      }`;
    });
    const report = await reportOf(event);
    assert.deepEqual([report.owed, report.overpaid], [7500, 5000]);
    assert.match(
      words(await house.request(`/admin/events/${event.slug}/report`, manager)),
      /Still owed to buyers -€75.00 Given back in excess €50.00 Revenue €0.00/,
    );
  });

  await t.step("sales fall on the venue's days, with the empty ones between", async () => {
    const event = await house.addEvent({ timeZone: "Asia/Kathmandu" });
    // Midnight there is 18:15 UTC.
    for (const [index, at] of ["2025-03-01T18:14Z", "2025-03-01T18:15Z", "2025-03-04T18:14Z"].entries()) {
      const order = await house.buy(event, [index + 1]);
      await house.sql`update orders set paid_at = ${new Date(at)}::timestamptz where id = ${order.id}`;
    }
    const { sales } = await reportOf(event);
    assert.equal(sales.step, "day");
    assert.deepEqual(
      sales.periods.map(({ start, tickets }) => `${start} ${tickets}`),
      ["2025-03-01T00:00 1", "2025-03-02T00:00 1", "2025-03-03T00:00 0", "2025-03-04T00:00 1"],
    );
  });

  await t.step("test and live are never added together, nor two currencies, nor others' events", async () => {
    const [yen, moreYen, dinars] = [
      await house.addEvent({
        currency: "JPY",
        title: "Tokyo",
        startsAt: "2040-01-01T00:30",
        timeZone: "Asia/Tokyo",
      }),
      await house.addEvent({ currency: "JPY", title: "Osaka" }),
      await house.addEvent({ currency: "KWD" }),
    ];
    const live = await house.addEvent({
      currency: "JPY",
      testMode: false,
      prices: [{ category: "*", amount: 0 }],
    });
    for (const event of [yen, moreYen, dinars]) await house.buy(event, [1]);
    await house.buy(live, [1, 2, 3], { payment: undefined });
    bodyOf(await house.post("/admin/reports", {}, manager), 303);

    const revenue = async (query: string, who = manager) =>
      (await house.request(`/admin/reports/revenue.csv?${query}`, who)).text.split("\r\n").slice(1, -1);
    assert.deepEqual(await revenue("book=test-JPY"), ["Stalls,0,2,0,5000,0,0,5000,JPY,test"]);
    assert.deepEqual(await revenue("book=live-JPY"), ["Stalls,0,3,0,0,0,0,0,JPY,live"]);
    assert.deepEqual(await revenue("book=test-KWD"), ["Stalls,0,1,0,2.500,0.000,0.000,2.500,KWD,test"]);
    const one = ["Stalls,0,1,0,2500,0,0,2500,JPY,test"];
    assert.deepEqual(await revenue("book=test-JPY&from=2040-01-01&to=2040-01-01"), one);

    const confined = { headers: { cookie: (await signIn(house, "manager", [yen.id])).cookie } };
    assert.deepEqual(await revenue("book=test-KWD", confined), one);
    const { text } = await house.request("/admin/reports?book=test-JPY", confined);
    assert.deepEqual([text.includes("Tokyo"), text.includes("Osaka")], [true, false]);
  });

  await t.step("an event that goes live loses its test figures before the next refresh", async () => {
    const event = await house.addEvent();
    await house.buy(event, [1]);
    assert.equal((await reportOf(event)).total.tickets, 1);
    bodyOf(
      await house.staffApi("PATCH", `/events/${event.slug}`, { version: event.version, testMode: false }),
      200,
    );
    const { body } = await house.staffApi("GET", `/events/${event.slug}/report`);
    assert.deepEqual([body.testMode, body.total.tickets], [false, 0]);
  });

  await t.step("a bad filter or cursor is named", async () => {
    for (
      const query of [
        "from=2031-02-30",
        "to=0000-01-01",
        "from=2031-02-02&to=2031-02-01",
        "after=x",
        "from=%00",
      ]
    ) {
      assert.equal((await house.request(`/admin/reports?${query}`, manager)).status, 422, query);
    }
    for (const after of ["39999999999999.999999999", "-9999999999999.1"]) {
      assert.equal((await house.request(`/admin/reports?after=${after}`, manager)).status, 200, after);
    }
    assert.equal((await house.request("/admin/reports/other.csv", manager)).status, 404);
  });

  await house.assertInvariants();
});
