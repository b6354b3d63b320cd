import assert from "node:assert/strict";
import { MAX_WAITING_PDFS } from "@/lib/pdf/printer.ts";
import { buyersPdf } from "@/lib/pdf/pdfs.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { tryExchange } from "@/tests/changes/helpers.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { giveAway, PNG, setBrand } from "@/tests/support/outbox.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";

Deno.test("tickets, receipts and calendar files", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1", CLIENT_SEAT_LIMIT: "100" });
  const pagesOf = async (path: string) => {
    const answer = await house.request(path);
    assert.deepEqual([answer.status, answer.headers.get("content-type")], [200, "application/pdf"]);
    return readPdf(answer.bytes);
  };
  const refund = async (order: { id: string }, what: object) =>
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, what), 201);

  await t.step(
    "each ticket has a page whose QR code scans to its code, and the receipt comes last",
    async () => {
      const order = await house.buy(await house.addEvent(), [1, 2]);
      const pages = await pagesOf(`/orders/${order.id}/tickets.pdf`);
      assert.deepEqual(pages.map((page) => page.scan()), [
        order.tickets[0].code,
        order.tickets[1].code,
        null,
      ]);
      for (const page of pages) assert.match(page.text, /TEST ·.*Winter Gala/s);
      assert.match(pages[2].text, /Receipt TEST-\d{6}/);
    },
  );

  await t.step("a real order is not marked TEST, and its receipts are numbered from 1", async () => {
    const event = await house.addEvent({ testMode: false, prices: [{ category: "*", amount: 0 }] });
    const order = await house.buy(event, [1], { payment: "offline" });
    const pages = await pagesOf(`/orders/${order.id}/tickets.pdf`);
    assert.doesNotMatch(pages.map((page) => page.text).join(), /TEST/);
    assert.match(pages[1].text, /Receipt 000001/);
  });

  await t.step("names in any of these scripts are legible, and markup stays text", async () => {
    const event = await house.addEvent();
    const names = [
      "王芳",
      "김민준",
      "Łucja Żółć",
      "Nguyễn Thị Ánh",
      "龔さくら Ζωή Иванова",
      "<b>x</b> =1+1",
      "สมชาย ใจดี",
      "Ann 👩🏽‍🚀",
    ];
    for (const [index, name] of names.entries()) {
      const order = await house.buy(event, [index + 1], { name });
      for (const { text } of await pagesOf(`/orders/${order.id}/tickets.pdf`)) {
        assert.ok(text.includes(name) && !text.includes("\0"), text);
      }
    }
  });

  await t.step(
    "a 10:00 event is at 10:00 on the PDF and in the calendar, in summer and in winter",
    async () => {
      for (const [day, utc] of [["07-15", "0715T070000Z"], ["01-15", "0115T080000Z"]]) {
        const order = await house.buy(await house.addEvent({ startsAt: `2091-${day}T10:00` }), [1]);
        assert.match((await pagesOf(`/orders/${order.id}/tickets.pdf`))[0].text, /15, 2091 at 10:00\sAM/);
        const calendar = await house.request(`/orders/${order.id}/event.ics`);
        assert.match(calendar.headers.get("content-type")!, /^text\/calendar/);
        assert.ok(calendar.text.includes(`\r\nDTSTART:2091${utc}\r\n`), calendar.text);
      }
    },
  );

  await t.step(
    "the calendar file escapes the title, and does not give away the order",
    async () => {
      const order = await house.buy(await house.addEvent({ title: "Bach; Brahms, and \\ more" }), [1]);
      const { text } = await house.request(`/orders/${order.id}/event.ics`);
      assert.ok(text.includes(String.raw`SUMMARY:Bach\; Brahms\, and \\ more`), text);
      assert.ok(!text.replaceAll("\r\n ", "").includes(order.id));
    },
  );

  await t.step("the receipt adds up prices, discount, fees, included tax and refunds", async () => {
    const event = await house.addEvent({ taxPercent: 25.5, bookingFee: 100 });
    await house.sql`insert into promos (event_id, code, amount_off) values (${event.id}, 'TEN', 1000)`;
    const order = await house.buy(event, [1, 2], { promoCode: "TEN" });
    await refund(order, { tickets: [order.tickets[0].id] });
    const [receipt, credit, ...more] = (await pagesOf(`/orders/${order.id}/receipt.pdf`))
      .map(({ text }) => text.split("\n").map((line) => line.replace(/\d(?=[A-Z])/, "$& ")));
    assert.deepEqual(receipt.slice(-6), [
      "€25.00 Stalls, row A, seat 1",
      "€25.00 Stalls, row A, seat 2",
      "-€10.00 Discount",
      "€2.00 Booking fee",
      "€42.00 Total",
      "€8.53 Includes 25.5% tax",
    ]);
    assert.deepEqual(credit.slice(-5), [
      "-€20.00 Stalls, row A, seat 1",
      "-€1.00 Booking fee",
      "-€21.00 Total credited",
      // The tax was rounded once for the order, and the refunded ticket had the odd cent.
      "-€4.27 Includes 25.5% tax",
      "€21.00 Total remaining",
    ]);
    assert.equal(more.length, 0);
  });

  await t.step("the two receipts of an exchange count its money once", async () => {
    const event = await house.addEvent({ taxPercent: 25 });
    const old = await house.buy(event, [1, 2]);
    const hold = await house.hold(event, [3]);
    const next = bodyOf(await tryExchange(house, old, hold, { tickets: [old.tickets[0].id] }), 201);
    const receiptOf = async ({ id }: { id: string }) =>
      (await pagesOf(`/orders/${id}/receipt.pdf`)).at(-1)!.text;
    assert.match(
      await receiptOf(old),
      /Credited in an\sexchange.*-€25\.00 ?Total credited\n-€5\.00.*€25\.00 ?Total remaining/s,
    );
    assert.match(await receiptOf(next), /Exchange.*€25\.00 ?Paid with exchanged tickets/s);
  });

  await t.step("a long receipt runs on to another page", async () => {
    const event = await house.addEvent({ plan: gridPlan(1, 30), maxPerOrder: 30 });
    const order = await house.buy(event, { best: { count: 30 } });
    const pages = await pagesOf(`/orders/${order.id}/receipt.pdf`);
    assert.equal(pages.flatMap((page) => page.text.match(/seat \d+/g)).length, 30);
    assert.match(pages[1].text, /continued.*€750.00/s);
  });

  await t.step(
    "refunded and transferred tickets leave the buyer's PDF; a friend gets only theirs",
    async () => {
      const order = await house.buy(await house.addEvent(), [1, 2, 3]);
      const [refunded, given, kept] = order.tickets;
      await refund(order, { tickets: [refunded.id] });
      const key = await giveAway(house, given, "Bo Friend", "bo@example.org");
      const pages = await pagesOf(`/orders/${order.id}/tickets.pdf`);
      assert.deepEqual(pages.map((page) => page.scan()), [kept.code, null]);

      const friends = await pagesOf(`/tickets/${key}/tickets.pdf`);
      assert.deepEqual(friends.map((page) => page.scan()), [given.code]);
      assert.match(friends[0].text, /Bo Friend/);
      assert.doesNotMatch(friends[0].text, new RegExp(`Ada|€|${order.reference}`));

      await refund(order, { tickets: [given.id, kept.id] });
      assert.equal((await house.request(`/tickets/${key}/tickets.pdf`)).status, 410);
      assert.equal((await house.request(`/orders/${order.id}/tickets.pdf`)).status, 410);
      assert.equal((await house.request(`/orders/${order.id}/receipt.pdf`)).status, 200);
    },
  );

  await t.step("an unpaid order has no PDFs, and an unknown id is not found", async () => {
    const event = await house.addEvent({ allowOffline: true, offlineInstructions: "Pay at the door." });
    const order = await house.buy(event, [1], { payment: "offline" });
    for (const file of ["tickets.pdf", "receipt.pdf"]) {
      assert.equal((await house.request(`/orders/${order.id}/${file}`)).status, 409);
    }
    for (const id of ["nonsense", crypto.randomUUID()]) {
      for (
        const path of [`orders/${id}/tickets.pdf`, `orders/${id}/event.ics`, `tickets/${id}/tickets.pdf`]
      ) {
        assert.equal((await house.request(`/${path}`)).status, 404);
      }
    }
  });

  await t.step("the venue's name, logo and terms appear, and a damaged logo is left out", async () => {
    await setBrand(house, PNG);
    const order = await house.buy(await house.addEvent(), [1]);
    const [ticket, receipt] = await pagesOf(`/orders/${order.id}/tickets.pdf`);
    assert.match(ticket.text, /Harbour & Lantern.*No latecomers\./s);
    assert.match(receipt.text, /Tax number 123/);
    assert.ok(ticket.hasImage);

    await setBrand(house, PNG.slice(0, 40));
    const [plain] = await pagesOf(`/orders/${order.id}/tickets.pdf`);
    assert.deepEqual([plain.hasImage, plain.scan()], [false, order.tickets[0].code]);
  });

  await t.step("past the limit of waiting PDFs, the rest are refused as overload", async () => {
    const { services } = house;
    const letterhead = { name: "", colour: "#000000", logo: null, details: "", terms: "", termsHeading: "" };
    const blank = { title: "", language: "en", testBanner: null, letterhead, tickets: [] };
    const order = await getOrder(services.db, (await house.buy(await house.addEvent(), [1])).id);
    await buyersPdf(services, order);
    const line = Array.from({ length: MAX_WAITING_PDFS + 1 }, () => services.printer.print(blank));
    const refusal = await orRefusal(() => services.printer.print(blank));
    await Promise.all(line);
    assert.ok(refusal instanceof Refusal);
    assert.deepEqual([refusal.kind, refusal.code], ["busy", "overloaded"]);
    assert.ok((await buyersPdf(services, order)).bytes.length > 0);
  });

  await house.assertInvariants();
});
