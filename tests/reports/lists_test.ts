import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { Database } from "@/lib/platform/database.ts";
import { type Cell, csvStream, dialectOf, STANDARD_CSV } from "@/lib/reports/csv.ts";
import { getDashboard } from "@/lib/reports/dashboard.ts";
import { listEventSales } from "@/lib/reports/event_sales.ts";
import { refreshNow } from "@/lib/reports/refresh.ts";
import { getReport } from "@/lib/reports/report.ts";
import { listTickets } from "@/lib/reports/ticket_list.ts";
import { listedTicketShape } from "@/web/api/report_shapes.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { type House, openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";

/** On a pool of its own, which the house's timers do not use. */
async function countQueries(house: House, work: (db: Database) => Promise<unknown>): Promise<number> {
  const db = new Database(house.environment.DATABASE_URL, 1, house.services.log, house.services.metrics);
  let queries = 0;
  try {
    await db.sql`select`;
    db.sql.options.debug = () => queries++;
    await work(db);
    return queries;
  } finally {
    await db.close();
  }
}

Deno.test("ticket lists and spreadsheets", async (t) => {
  await using house = await openHouse({ LOCALE: "fi-FI" });
  const big = await house.addEvent({ plan: gridPlan(18, 30), maxPerOrder: 30 });
  for (let row = 0; row < 18; row++) {
    await house.buy(
      big,
      Array.from({ length: 30 }, (_, at) => row * 30 + at + 1),
    );
  }
  const seatIds = Array.from({ length: 540 }, (_, index) => index + 1);
  const small = await house.addEvent({ currency: "SEK" });
  const names = [
    "王芳",
    "김민준",
    "Łucja Żółć",
    "Nguyễn Thị Ánh",
    "<b>x</b>",
    'Ann "A", B; C',
    "=1+1",
    "@SUM(A1)",
    "-2",
    "+3",
  ];
  const orders = [];
  for (const [index, name] of names.entries()) orders.push(await house.buy(small, [index + 1], { name }));
  const [first, second] = orders;
  await house.sql`update tickets set admitted_at = '2031-02-14T17:05Z' where place_id = 1`;
  await house.staffApi("POST", `/orders/${second.id}/refunds`, { tickets: [second.tickets[0].id] });

  await t.step("the pages hold every ticket once, even where one ends inside an order", async () => {
    const seen: number[] = [];
    for (let after: string | null = ""; after !== null;) {
      const { items, next } = bodyOf(
        await house.staffApi("GET", `/events/${big.slug}/tickets?after=${after}`),
        200,
      );
      seen.push(...items.map((item: unknown) => listedTicketShape.parse(item).seatId));
      after = next;
    }
    assert.deepEqual(seen, seatIds);
    assertRefused(
      await house.staffApi("GET", `/events/${big.slug}/tickets?after=1.2.x`),
      422,
      "invalid_input",
    );
    const csv = await house.staffApi("GET", `/events/${big.slug}/tickets.csv`);
    assert.equal(new Set(parse(csv.text, { from: 2 }).map((row: string[]) => row[3])).size, 540);
  });

  await t.step(
    "the CSV has a BOM and CRLF, keeps names legible, and lets none become a formula",
    async () => {
      const { bytes, text, headers } = await house.staffApi("GET", `/events/${small.slug}/tickets.csv`);
      assert.equal(headers.get("content-type"), "text/csv; charset=utf-8");
      assert.deepEqual([...bytes.slice(0, 3)], [0xef, 0xbb, 0xbf]);
      assert.equal(text.split("\r\n").length, text.split("\n").length);
      const [head, ...rows]: string[][] = parse(text);
      assert.deepEqual(head.slice(0, 7), ["order", "name", "email", "seat", "price", "status", "check-in"]);
      assert.deepEqual(rows.map((row) => row[1]), [...names.slice(0, 6), "'=1+1", "'@SUM(A1)", "'-2", "'+3"]);
      assert.deepEqual(
        rows[0].slice(0, 7),
        [first.reference, "王芳", "ada@example.org", "Stalls A 1", "25.00", "valid", "2031-02-14 19:05"],
      );
      assert.deepEqual([rows[1][5], rows[1][head.indexOf("revenue")]], ["void", "0.00"]);
    },
  );

  await t.step("where the decimal mark is a comma, the admin's download has semicolons", async () => {
    const headers = { cookie: (await signIn(house, "manager")).cookie };
    const { text } = await house.request(`/admin/events/${small.slug}/report/tickets.csv`, { headers });
    const rows: string[][] = parse(text, { delimiter: ";" });
    assert.deepEqual([rows[1][4], rows[6][1]], ["25,00", names[5]]);
  });

  await t.step("lists and reports take as many queries for much as for little", async () => {
    const venueId = small.venueId;
    const events = await Promise.all(Array.from({ length: 6 }, () => house.addEvent({ venueId })));
    await Promise.all(events.map((event) => house.buy(event, [1])));
    await house.sql`update order_parts set flag = 'dispute'`;
    await refreshNow(house.services.db);
    const counts = async (event: typeof big, eventIds: number[] | null) => {
      const scope = { eventIds, testMode: true, currency: event.currency };
      const staff = {
        label: "tests",
        role: "manager" as const,
        eventIds: eventIds ?? events.map(({ id }) => id),
      };
      return [
        await countQueries(house, (db) => listTickets(db.sql, event.id, null)),
        await countQueries(house, (db) => listEventSales(db.sql, scope, null)),
        await countQueries(house, (db) => getReport(db, scope)),
        await countQueries(house, (db) => getDashboard({ ...house.services, db }, staff)),
      ];
    };
    const little = await counts(small, [small.id]);
    assert.deepEqual(little.slice(0, 2), [1, 1]);
    assert.deepEqual(await counts(big, null), little);

    const scope = { eventIds: null, testMode: true, currency: "EUR" };
    const page = await listEventSales(house.sql, scope, null, 4);
    const rest = await listEventSales(house.sql, scope, page.next, 4);
    assert.deepEqual([[...page.items, ...rest.items].map((event) => event.tickets), rest.next], [
      [540, 1, 1, 1, 1, 1, 1],
      null,
    ]);
  });
});

Deno.test("a spreadsheet reads no further than its reader has come", async () => {
  let pages = 0;
  const endless = () => Promise.resolve({ items: ["12E-345"], next: String(++pages) });
  const reader = (await csvStream({ order: (text: string) => text }, endless, STANDARD_CSV)).getReader();
  await reader.read();
  assert.equal(new TextDecoder().decode((await reader.read()).value), "'12E-345\r\n");
  await reader.cancel();
  assert.ok(pages <= 2, `${pages} pages were read`);
});

Deno.test("a spreadsheet quotes text that holds any separator, and never a number", async () => {
  const items: Cell[] = [
    "a,b",
    "a;b",
    "a\tb",
    "a\nb",
    "a\rb",
    'a"b',
    " =1",
    "＝1",
    "",
    { decimal: "-25.00" },
    -25.5,
  ];
  for (const [locale, separator, mark] of [["en", ",", "."], ["fi", ";", ","]]) {
    const columns = { cell: (cell: Cell) => cell, end: () => "x" };
    const file = await csvStream(columns, () => Promise.resolve({ items, next: null }), dialectOf(locale));
    const cells = [
      '"a,b"',
      '"a;b"',
      '"a\tb"',
      '"a\nb"',
      '"a\rb"',
      '"a""b"',
      "' =1",
      "'＝1",
      "",
      `-25${mark}00`,
      `-25${mark}5`,
    ];
    assert.deepEqual(
      (await new Response(file).text()).split("\r\n").slice(1, -1),
      cells.map((cell) => `${cell}${separator}x`),
    );
  }
});
