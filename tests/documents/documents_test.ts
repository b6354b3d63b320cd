import assert from "node:assert/strict";
import { creditorReference } from "@/lib/documents/payment_code.ts";
import { currenciesByZone, guessFromLanguages } from "@/lib/seller/guess.ts";
import { assertRefused } from "@/tests/support/client.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { PNG, setBrand } from "@/tests/support/outbox.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { signIn } from "@/tests/support/staff.ts";
import {
  bookOnInvoice,
  documentsOf,
  IBAN,
  type Listed,
  pagesOf,
  SCHOOL,
  staffCall,
  textsOf,
} from "./support.ts";

Deno.test("a payment reference has the check digits of ISO 11649's own example", () => {
  assert.equal(creditorReference("539007547034"), "RF18539007547034");
});

Deno.test("the currency is guessed from the browser's zone, or else from its language", () => {
  const byZone = new Map(currenciesByZone());
  const zones = ["Europe/London", "America/Toronto", "Europe/Zurich", "Europe/Dublin"];
  assert.deepEqual(zones.map((zone) => byZone.get(zone)), ["GBP", "CAD", "CHF", undefined]);
  assert.deepEqual(guessFromLanguages("sv-SE,sv;q=0.9"), { currency: "SEK", timeZone: "Europe/Stockholm" });
  assert.equal(guessFromLanguages("*").currency, "EUR");
});

Deno.test("invoices, receipts and credit notes", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, PDFS_PER_MINUTE: "1000" });
  const { sql } = house;
  const call = (method: string, path: string, body?: object) => staffCall(house, method, path, body);
  const addEvent = (fields = {}) => house.addEvent({ testMode: false, taxPercent: 10, ...fields });
  const sell = ({ slug }: { slug: string }, seats: number[], fields = {}) =>
    call("POST", `/events/${slug}/sales`, { seats, payment: "cash", ...fields });
  const numbersOf = async (query: string) =>
    (await call("GET", `/documents?${query}`)).items.map(({ number }: Listed) => number);
  const { cookie } = await signIn(house);
  await setBrand(house, PNG);

  await t.step(
    "the settings check the bank account, and a new event starts with their currency and clock",
    async () => {
      const event = await addEvent();
      const fields = {
        name: "Harbour",
        colour: "#14532d",
        details: "Tax number 123",
        currency: "GBP",
        timeZone: "Europe/London",
      };
      const save = async (iban: string) => {
        const [{ version }] = await sql`select version from brand`;
        return await house.post("/admin/settings", { ...fields, iban, version: String(version) }, {
          headers: { cookie },
        });
      };
      const refused = await save("FI21 1234 5600 0007 86");
      assert.equal(refused.status, 422);
      assert.match(refused.text, /not a valid IBAN/);
      assert.match(refused.text, /value="FI21 1234 5600 0007 86"/);
      assert.equal((await save("fi21 1234 5600 0007 85")).status, 303);
      assert.equal((await call("GET", "/seller")).iban, IBAN);
      await addEvent({ timeZone: "Asia/Tokyo" });
      assert.deepEqual([...await sql`select seller_time_zone() as zone`], [{ zone: "Europe/London" }]);
      const form = await house.request(`/admin/events/new?venue=${event.venueId}`, { headers: { cookie } });
      assert.match(form.text, /value="GBP" selected/);
      assert.match(form.text, /value="Europe\/London" selected/);
    },
  );

  await t.step("racing sales and a rollback leave no gap, and test orders take no real number", async () => {
    const [real, free, rehearsal] = [
      await addEvent(),
      await addEvent({ prices: [{ category: "*", amount: 0 }] }),
      await house.addEvent(),
    ];
    const unpaid = await call("POST", `/events/${real.slug}/sales`, {
      seats: [50],
      payment: "collection",
      name: "Una",
    });
    await assert.rejects(
      sql.begin(async (tx) => {
        await tx`update orders set paid_at = now() where id = ${unpaid.id}`;
        await tx`set constraints all immediate`;
        assert.equal((await tx`select from documents where number = 1`).count, 1);
        throw new Error("rolled back");
      }),
      /rolled back/,
    );
    await Promise.all(
      [1, 2, 3, 4, 5, 6].flatMap((seat) => [
        sell(real, [seat]),
        house.buy(free, [seat], { payment: undefined }),
        house.buy(rehearsal, [seat]),
      ]),
    );
    const upTo = (count: number, prefix = "") =>
      Array.from({ length: count }, (_, index) => prefix + String(count - index).padStart(6, "0"));
    assert.deepEqual(await numbersOf("kind=receipt"), upTo(12));
    assert.deepEqual(await numbersOf("testMode=true"), upTo(6, "TEST-"));
    assert.deepEqual(await numbersOf("after=receipt.3"), upTo(2));
  });

  await t.step("a school is invoiced, pays a deposit, drops two seats and pays the rest", async () => {
    const event = await addEvent();
    const order = await bookOnInvoice(house, event, [1, 2, 3, 4, 5]);
    const mail = await smtp.mailTo("tess@example.org");
    assert.match(mail.subject, /^Invoice INV-000001/);
    assert.match(mail.text, /€125\.00.*FI21 1234 5600 0007 85/s);
    const [invoice] = readPdf(mail.attachments[0].content);
    assert.match(
      invoice.text,
      /Tax number 123.*Jun 15.*Harbour School.*2 Quay Road.*FI999.*5 × Ticket at €25\.00/s,
    );
    assert.match(invoice.text, /€113\.64Amount before 10% tax\n€11\.36Tax at 10%.*RF74 0000 01/s);
    assert.equal(invoice.scan(), `BCD\n002\n1\nSCT\n\nHarbour\n${IBAN}\nEUR125.00\n\nRF74000001`);

    await call("POST", `/orders/${order.id}/payments`, { method: "cash", amount: 2000 });
    await call("POST", `/orders/${order.id}/drops`, {
      tickets: order.tickets.slice(3).map(({ id }: { id: string }) => id),
    });
    const [same, credit, statement] = await pagesOf(house, order, "invoice");
    assert.equal(same.text, invoice.text);
    assert.match(credit.text, /CN-000001.*INV-000001.*-€50\.00Total credited.*-€4\.54Tax at 10%/s);
    assert.match(statement.scan()!, /EUR55\.00\n\nRF74000001$/);

    await call("POST", `/orders/${order.id}/payments`, { method: "offline" });
    const [receipt, ...more] = await textsOf(house, order, "receipt");
    assert.match(receipt, /INV-000001.*CN-000001.*€75\.00Total paid €20\.00Payment: Cash €55\.00/);
    assert.doesNotMatch(receipt, /%/);
    assert.deepEqual(more, []);
    assert.deepEqual(
      (await documentsOf(house, order)).map(({ kind, bills, total, tax }) => [kind, bills, total, tax]),
      [
        ["invoice", true, 12500, 1136],
        ["credit_note", true, -5000, -454],
        ["receipt", false, 7500, 0],
      ],
    );
    assert.deepEqual(await numbersOf("q=RF74 0000 01"), ["INV-000001"]);
    assert.deepEqual(await numbersOf(`q=${order.reference}`), ["000013", "INV-000001", "CN-000001"]);
    const csv = await house.staffApi("GET", `/documents.csv?q=${order.reference}`);
    assert.match(
      csv.text,
      /CN-000001,.*,-45\.46,-4\.54,-50\.00,0\.00\r\nINV-000001,.*,113\.64,11\.36,125\.00,0\.00\r\n.*,0\.00,75\.00\r\n$/,
    );
    const printed = await house.staffApi("GET", "/documents.pdf?kind=credit_note&q=CN-1");
    assert.deepEqual(readPdf(printed.bytes).map(({ text }) => text), [credit.text]);
  });

  await t.step(
    "a corrected invoice is credited and replaced, and outside the euro it has no code",
    async () => {
      await call("PATCH", "/seller", { iban: "", bankDetails: "Sort code 12-34-56" });
      const order = await bookOnInvoice(house, await addEvent({ currency: "GBP" }), [1]);
      await call("POST", `/orders/${order.id}/mails`, {});
      const billing = { ...SCHOOL, organisation: "Harbour Academy" };
      const [{ version }] = (await call("GET", `/orders?q=${order.reference}`)).items;
      await call("PATCH", `/orders/${order.id}/buyer`, { billing, version });
      assert.deepEqual((await documentsOf(house, order)).map(({ number, total }) => [number, total]), [
        ["INV-000002", 2500],
        ["CN-000002", -2500],
        ["INV-000003", 2500],
      ]);
      const [latest, replaced, credit] = await pagesOf(house, order, "invoice");
      assert.match(latest.text, /Harbour Academy.*Sort code 12-34-56.*INV-000003/s);
      assert.equal(latest.scan(), null);
      for (const { text } of [replaced, credit]) assert.match(text, /Harbour School/);

      await call("PATCH", "/seller", { bankDetails: "Sort code 65-43-21" });
      await call("POST", `/orders/${order.id}/mails`, {});
      assert.match((await textsOf(house, order, "invoice"))[0], /INV-000004.*65-43-21/);
    },
  );

  await t.step("a document stays as it is, whatever is changed or tried afterwards", async () => {
    await setBrand(house, PNG);
    const event = await addEvent();
    const order = await sell(event, [1, 2], { name: "Ada", email: "ada@example.org" });
    await call("POST", `/orders/${order.id}/refunds`, { amount: 700 });
    const documents = async () => (await textsOf(house, order, "receipt")).slice(0, 2);
    const before = await documents();
    const [{ version }] = await sql`select version from brand`;
    const settings = {
      name: "Other",
      colour: "#000000",
      timeZone: "Asia/Tokyo",
      removeLogo: "on",
      version: String(version),
    };
    assert.equal((await house.post("/admin/settings", settings, { headers: { cookie } })).status, 303);
    await call("PATCH", `/events/${event.slug}`, {
      title: "Renamed",
      version: (await call("GET", `/events/${event.slug}`)).version,
    });
    await sql`update venues set name = 'Elsewhere' where id = ${event.venueId}`;
    await sql`update orders set name = 'Ada King', email = 'king@example.org' where id = ${order.id}`;
    await sql`update tickets set "row" = 'Z' where order_id = ${order.id}`;
    assert.deepEqual(await documents(), before);
    assert.ok((await pagesOf(house, order, "receipt"))[0].hasImage);
    assert.match((await textsOf(house, await sell(event, [3]), "receipt"))[0], /Other.*Renamed.*Elsewhere/);

    for (
      const statement of [
        "update documents set number = number + 100",
        "update documents set name = 'Eve'",
        "update documents set billing = null",
        "update documents set issued_at = now()",
        "delete from documents",
        "truncate documents",
        "update seller_versions set details = ''",
        "delete from event_versions",
        "delete from billed_seats",
        "update lines set tax = 0",
        "update orders set currency = 'USD'",
      ]
    ) await assert.rejects(sql.unsafe(statement), /cannot change/, statement);
  });

  await t.step(
    "erasure takes the buyer off receipts, and leaves whom an invoice was made out to",
    async () => {
      const event = await addEvent();
      const buyer = { name: "Vera Vanishing", email: "vera@example.org" };
      const [sold, invoiced] = [await sell(event, [1], buyer), await bookOnInvoice(house, event, [2], buyer)];
      await call("POST", "/erasures", { email: buyer.email });
      const texts = [...await textsOf(house, sold, "receipt"), ...await textsOf(house, invoiced, "invoice")];
      assert.doesNotMatch(texts.join(), /vera/i);
      assert.match(texts[1], /Harbour School 2 Quay Road/);
    },
  );

  await t.step("numbers that are in use cannot be moved", async () => {
    assertRefused(await house.staffApi("POST", "/document-numbers", { invoice: 500 }), 409, "numbers_in_use");
  });

  await house.assertInvariants();
});
