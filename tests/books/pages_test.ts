import assert from "node:assert/strict";
import { listEntries } from "@/lib/books/entries.ts";
import { listMovements } from "@/lib/books/movements.ts";
import { splitPeriod } from "@/lib/books/periods.ts";
import { keepSums } from "@/lib/books/sums.ts";
import { bookOnInvoice, DUE_ON, staffCall } from "@/tests/documents/support.ts";
import { openSteps } from "@/tests/money_and_time/steps.ts";
import { assertRefused } from "@/tests/support/client.ts";
import { signIn } from "@/tests/support/staff.ts";
import { daysAgo, passDays, read, setClock, total, zoneAtNoon } from "./support.ts";

function textOf(html: string) {
  return html.replace(/<[^>]+>/g, " ").replace(/\s+/g, " ");
}

Deno.test("the books of a small season", async (t) => {
  await using steps = await openSteps();
  const { house } = steps;
  const timeZone = zoneAtNoon();
  await setClock(house, timeZone);
  const headers = { cookie: (await signIn(house)).cookie };
  const open = async (path: string, status = 200) => {
    const answer = await house.request(path, { headers });
    assert.equal(answer.status, status, path);
    return answer.text;
  };

  await t.step("the pages open before there is an event", async () => {
    for (const path of ["", "/owed", "/journal", "/entries", "/accounts", "/takings.csv"]) {
      await open(`/admin/books${path}`);
    }
  });

  const prices = [{ category: "*", amount: 2200 }, { category: "*", name: "Student", amount: 1100 }];
  const gala = await steps.addEvent({
    title: "=Gala <b>",
    prices,
    taxPercent: 10,
    bookingFee: 125,
    feeTaxPercent: 25,
  });
  const second = await steps.anotherDate(gala);
  const tosca = await steps.addEvent({ title: "Tosca", taxPercent: 25 });
  await steps.addCode(gala, { code: "HALF", percentOff: 50 });
  const byCard = await steps.buyByCard(gala, [1, 2]);
  await steps.buyByCard(gala, [3], { promoCode: "HALF" });
  const inCash = await steps.sellAtCounter(gala, [4, 5], { concessions: [{ seatId: 5, name: "Student" }] });
  await steps.sellAtCounter(gala, [6], { payment: "complimentary" });
  const invoiced = await bookOnInvoice(house, tosca, [1, 2], {
    deposit: { method: "offline", amount: 1000 },
  });
  await keepSums(house.services.db);
  await passDays(house, 3);
  await steps.refund(byCard, { tickets: [byCard.tickets[0].id] });
  await steps.exchange({ ...byCard, tickets: [byCard.tickets[1]] }, second, [1]);
  await staffCall(house, "POST", `/events/${gala.slug}/checkins`, {
    code: inCash.tickets[0].code,
    force: true,
  });
  const [earlier, today] = [daysAgo(3, timeZone), daysAgo(0, timeZone)];

  await t.step(
    "takings go by the day that money moved, with exchange credit under no way of paying",
    async () => {
      const { items } = await read(house, `/takings?from=${today}&to=${today}`);
      assert.deepEqual(
        items.map((
          { method, movement, kind, taxPercent, amount, tax },
        ) => [method, movement, kind, taxPercent, amount, tax]),
        [
          ["exchange", "credit_given", "ticket", 10, -2200, -200],
          ["exchange", "credit_given", "fee", 25, -125, -25],
          ["exchange", "credit_spent", "ticket", 10, 2200, 200],
          ["exchange", "credit_spent", "fee", 25, 125, 25],
          ["stripe", "refund", "ticket", 10, -2200, -200],
          ["stripe", "refund", "fee", 25, -125, -25],
        ],
      );
      const { text } = await house.staffApi("GET", `/takings.csv?show=${tosca.showId}`);
      assert.deepEqual(text.trim().split("\r\n"), [
        "date,currency,method,movement,kind,tax_percent,amount,tax,net",
        `${earlier},EUR,offline,payment,ticket,25,10.00,2.00,8.00`,
      ]);
      assert.deepEqual((await read(house, "/takings?testMode=true")).items, []);
    },
  );

  await t.step("every figure on the page opens entries that add up to it", async () => {
    const html = await open(`/admin/books?from=${earlier}`);
    const links = [...html.matchAll(/href="(\/admin\/books\/entries[^"]+)">([^<]+)</g)];
    assert.ok(links.length > 40);
    for (const [href, same] of Map.groupBy(links, ([, href]) => href.replaceAll("&amp;", "&"))) {
      const totals = [...(await open(href)).matchAll(/<\/dt><dd>([^<]+)</g)].map(([, figure]) => figure);
      for (const [, , figure] of same) {
        assert.ok(totals.includes(figure), `${figure} is not among ${totals} at ${href}`);
      }
    }
  });

  await t.step(
    "pages of entries leave none out, and the file keeps a title from being a formula",
    async () => {
      const { items } = await read(house, "/takings/entries");
      const paged = [];
      let after: string | null | undefined;
      while (after !== null) {
        const page = await listEntries(house.services.db, { after }, 3);
        paged.push(...page.items.map(({ id }) => id));
        after = page.next;
      }
      assert.deepEqual(paged, items.map(({ id }) => id));
      assert.equal(total(items, "amount"), total((await read(house, "/takings")).items, "amount"));
      assert.match(await open("/admin/books/entries.csv"), /,'=Gala <b>,/);
    },
  );

  await t.step("a payment is one row with its buyer, on whichever page it falls", async () => {
    const rows = [];
    let after: string | null | undefined;
    while (after !== null) {
      const page = await listMovements(house.services.db, { after, movement: "money" }, 1);
      rows.push(...page.items);
      after = page.next;
    }
    assert.deepEqual(rows.map(({ amount }) => amount), [4650, 1225, inCash.total, 1000, -2325]);
    assert.match(
      textOf(await open("/admin/books/entries")),
      /Harbour School [^€]*\d:\d\d[^€]*€10\.00 €2\.00/,
    );
  });

  await t.step("a settlement counts a night, and its show all nights", async () => {
    const night = await read(house, `/events/${gala.slug}/settlement`);
    assert.deepEqual(
      night.prices.map((
        { priceName, unitPrice, tickets, returned, amount },
      ) => [priceName, unitPrice, tickets, returned, amount]),
      [
        ["", 2200, 1, 1, 2200],
        ["", 1100, 1, 0, 1100],
        ["Student", 1100, 1, 0, 1100],
        ["", 0, 1, 0, 0],
      ],
    );
    assert.deepEqual(night.codes.map(({ code, tickets, discount }) => [code, tickets, discount]), [[
      "HALF",
      1,
      1100,
    ]]);
    const { tickets, complimentary, admitted, capacity, refunded, exchanged, amount, tax, fees } =
      night.total;
    assert.deepEqual([tickets, complimentary, admitted, capacity, refunded, exchanged], [
      4,
      1,
      1,
      50,
      -2325,
      -2325,
    ]);
    assert.deepEqual([amount, tax], [4400 + fees, 400 + fees / 5]);
    assert.equal(amount, (await steps.report(gala)).total.revenue);
    const [run] = (await read(house, `/shows/${gala.showId}/settlements`)).items;
    assert.deepEqual([run.total.amount, run.total.capacity, run.nights.length], [amount + 2325, 100, 2]);
    assert.deepEqual([run.total.exchanged, run.total.sold], [0, night.total.sold]);
    const sheet = textOf(await open(`/admin/shows/${gala.showId}/settlement`));
    assert.match(sheet, /Tickets without fees and tax €60\.00/);
    assert.doesNotMatch(sheet, /Ada/);
  });

  await t.step("what is owed follows the date that is asked for", async () => {
    const owedOn = (day: string) => read(house, `/owed?on=${day}`);
    assert.deepEqual(await owedOn(daysAgo(4, timeZone)), {
      on: daysAgo(4, timeZone),
      advance: [],
      invoices: [],
      refunds: [],
      giftCards: [],
    });
    const ages = [];
    for (const days of [0, 1, 30, 31, 91]) {
      const [{ reference, amount, age }] =
        (await owedOn(Temporal.PlainDate.from(DUE_ON).add({ days }).toString())).invoices;
      assert.deepEqual([reference, amount], [invoiced.reference, 4000]);
      ages.push(age);
    }
    assert.deepEqual(ages, ["not_due", "days_1_30", "days_1_30", "days_31_60", "days_over_90"]);
    assert.deepEqual((await owedOn("2098-01-01")).advance.map(({ slug, amount }) => [slug, amount]), [[
      second.slug,
      2325,
    ]]);
    assert.match(textOf(await open("/admin/books/owed")), /Unpaid invoices €40\.00/);
    assert.match(
      await open("/admin/books/owed.csv"),
      /invoice,Harbour School,.*,not_due,EUR,40\.00,,,,\S*000001/,
    );
    assert.match(await open("/admin/books/owed.csv"), /advance,Tosca,.*,EUR,10\.00,25,2\.00,8\.00/);
    assert.equal(
      total((await read(house, "/owed")).advance, "tax"),
      total((await read(house, "/takings")).items, "tax"),
    );
  });

  await t.step("a deposit that is kept is no longer money in advance", async () => {
    const advance = async () => total((await read(house, "/owed")).advance, "amount");
    const before = await advance();
    const booking = await bookOnInvoice(house, second, [9], {
      keepDeposit: true,
      deposit: { method: "cash", amount: 500 },
    });
    assert.equal(await advance(), before + 500);
    const sheet = async () => textOf(await open(`/admin/events/${second.slug}/settlement`));
    assert.match(await sheet(), /Standard €22\.00 1 €22\.00 .*Booking fees €1\.25 Deposits[^€]*€5\.00/);
    await staffCall(house, "POST", `/orders/${booking.id}/cancellation`, {});
    assert.equal(await advance(), before);
    assert.match(await sheet(), /Standard €22\.00 1 €22\.00 .*Kept for tickets given up/);
  });

  await t.step("the journal uses the owner's codes, by rate where one is set", async () => {
    const save = (fields: Record<string, string>) => house.post("/admin/books/accounts", fields, { headers });
    assert.equal(
      (await save({ offline: "1910", tickets: "3000", "tickets@25": "=3025", "tax@25": "" })).status,
      303,
    );
    const refused = await save({ offline: "x".repeat(31), cash: "1900" });
    assert.equal(refused.status, 422);
    assert.match(refused.text, /value="1900"[^]*Use at most 30 characters/);
    assertRefused(
      await house.staffApi("PATCH", "/account-codes", { codes: { "cash@10": "1" } }),
      422,
      "invalid_input",
    );
    const { text } = await house.staffApi("GET", `/journal.csv?show=${tosca.showId}`);
    assert.deepEqual(text.trim().split("\r\n").slice(1).map((line) => line.split(",").slice(2).join()), [
      "1910,Bank transfer,,EUR,10.00,0.00",
      "2200,Tax,25,EUR,0.00,2.00",
      "'=3025,Ticket sales,25,EUR,0.00,8.00",
    ]);
    assert.match(textOf(await open(`/admin/books/journal?from=${earlier}`)), /Ticket sales · 10% 3000/);
    assert.match(textOf(await open("/admin/audit-log")), /Changed the code of account offline/);
  });

  await t.step("the reports lead to the books, and can be of one show", async () => {
    await steps.report(tosca);
    const html = await open(`/admin/reports?show=${tosca.showId}`);
    assert.match(textOf(html), /go by the date of the performance.*Revenue €10\.00/);
    assert.match(html, /href="\/admin\/books\?book=live-EUR"/);
    assert.doesNotMatch(await open(`/admin/reports/events.csv?show=${tosca.showId}`), /Gala/);
  });

  await t.step("a bad period is refused by name, and the form keeps it", async () => {
    for (
      const query of [
        "from=2031-02-30",
        "from=2031-02-02&to=2031-02-01",
        "to=0000-01-01",
        "show=1",
        "testMode=1",
      ]
    ) {
      assertRefused(await house.staffApi("GET", `/takings?${query}`), 422, "invalid_input");
    }
    for (const query of ["after=2031-13-01_1", "taxPercent=x", "movement=kept"]) {
      assertRefused(await house.staffApi("GET", `/takings/entries?${query}`), 422, "invalid_input");
    }
    assert.match(
      await open("/admin/books?from=2031-02-02&to=2031-02-01", 422),
      /2031-02-02[^]*The last day is before the first/,
    );
    await open("/admin/books/owed?on=soon", 422);
    await open("/admin/books?from=1000-01-01&to=2999-12-31");
  });

  await t.step(
    "imported money is no takings, but cash that is handed back for it is",
    async () => {
      const before = await read(house, "/takings");
      const { section, row, number } = (await read(house, `/events/${tosca.slug}/seats`)).items[19];
      const body =
        `Order code,Email,Price,Seat zone,Seat row,Seat number\nOLD1,old@example.org,25.00,${section},${row},${number}`;
      const imported = await house.request(`/api/v1/bookings/imports?event=${tosca.slug}`, {
        method: "POST",
        body,
        token: house.token,
      });
      assert.equal(imported.status, 201, imported.text);
      assert.deepEqual(await read(house, "/takings"), before);
      const night = (await read(house, "/owed")).advance.find(({ slug }) => slug === tosca.slug);
      assert.deepEqual([night.amount, night.elsewhere], [1000, 2500]);
      assert.equal((await read(house, `/events/${tosca.slug}/settlement`)).total.elsewhere, 2500);

      const [order] = await house.sql`select id from orders where channel = 'import'`;
      await staffCall(house, "POST", `/orders/${order.id}/refunds`, { amount: 900 });
      assert.equal(total((await read(house, "/owed")).refunds, "amount"), 900);
      const [{ id }] = (await read(house, `/orders/${order.id}/refunds`)).items;
      await staffCall(house, "POST", `/orders/${order.id}/handbacks`, { refund: id });
      assert.equal(
        total((await read(house, "/takings")).items, "amount"),
        total(before.items, "amount") - 900,
      );
      assert.deepEqual((await read(house, "/owed")).refunds, []);
      await house.assertInvariants();
    },
  );
});

Deno.test("a long period is split into months that stay within it", () => {
  assert.deepEqual(
    splitPeriod({ from: "2032-01-15", to: "2032-04-02" }, []).parts.map(({ from, to }) => [from, to]),
    [
      ["2032-01-15", "2032-01-31"],
      ["2032-02-01", "2032-02-29"],
      ["2032-03-01", "2032-03-31"],
      ["2032-04-01", "2032-04-02"],
    ],
  );
});
