import assert from "node:assert/strict";
import { confine } from "@/lib/orders/parts.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { settled } from "@/tests/support/outbox.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { buyTwoNights } from "@/tests/support/two_nights.ts";

Deno.test("the files of an order of several nights", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const { db } = house.services;
  const pagesOf = async ({ id }: { id: string }, file: string) =>
    readPdf((await house.request(`/orders/${id}/${file}.pdf`)).bytes);
  /** The rows that have an amount, which is drawn before its label. */
  const receiptRows = async (order: { id: string }) =>
    (await pagesOf(order, "receipt")).flatMap(({ text }) => [...text.matchAll(/^(-?€\d+\.\d\d)(.*)/gm)])
      .map(([, amount, label]) => `${label.replace(/\s/g, " ")} = ${amount}`);
  const calendarOf = async ({ id }: { id: string }) =>
    (await house.request(`/orders/${id}/event.ics`)).text.match(/(?<=SUMMARY:|STATUS:).*/g);
  const partId = async ({ id }: { id: string }, event: { id: number }) =>
    (await confine(db.sql, await getOrder(db, id), [event.id]))!;

  await t.step("tickets come night by night, and the receipt has tax by rate", async () => {
    const { order, gala, tosca, ticketsOf } = await buyTwoNights(house);
    const pages = await pagesOf(order, "tickets");
    const codes = [gala, tosca].flatMap(ticketsOf).map(({ code }) => code);
    assert.deepEqual(pages.map((page) => page.scan()), [...codes, null]);
    assert.match(pages[0].text, /Winter Gala.*February 14.*Ticket 1 of 1/s);
    assert.match(pages[2].text, /Tosca.*March 1.*Ticket 2 of 2/s);
    assert.match(pages[3].text, /Winter Gala.*February 14.*seat 5.*Tosca.*March 1.*seat 1/s);
    assert.deepEqual(await receiptRows(order), [
      "Stalls, row A, seat 5 · 25% = €25.00",
      "Stalls, row A, seat 1 · 10% = €40.00",
      "Stalls, row A, seat 2 · 10% = €40.00",
      "Booking fee · 25% = €2.00",
      "Total = €107.00",
      "Includes 25% tax on sales of €27.00 = €5.40",
      "Includes 10% tax on sales of €80.00 = €7.27",
    ]);
    assert.deepEqual(await calendarOf(order), ["Winter Gala", "CONFIRMED", "Tosca", "CONFIRMED"]);
  });

  await t.step("a cancelled night has a credit note, and leaves the other's tickets", async () => {
    const { order, gala, tosca, ticketsOf, cancel } = await buyTwoNights(house);
    await cancel(tosca);
    await settled(house);
    assert.deepEqual((await pagesOf(order, "tickets")).map((page) => page.scan()), [
      ticketsOf(gala)[0].code,
      null,
    ]);
    assert.deepEqual((await receiptRows(order)).slice(-4), [
      "Total credited = -€82.00",
      "Includes 25% tax on sales of -€2.00 = -€0.40",
      "Includes 10% tax on sales of -€80.00 = -€7.27",
      "Total remaining = €25.00",
    ]);
    assert.match((await pagesOf(order, "receipt"))[1].text, /Credit note.*Performance\scancelled.*Tosca/s);
    assert.deepEqual(await calendarOf(order), ["Winter Gala", "CONFIRMED", "Tosca", "CANCELLED"]);
  });

  await t.step("a night whose tickets were all refunded leaves the calendar", async () => {
    const { order, gala, ticketsOf, refund } = await buyTwoNights(house);
    await refund(...ticketsOf(gala));
    assert.deepEqual(await calendarOf(order), ["Tosca", "CONFIRMED"]);
  });

  await t.step("the receipt has each payment, and not a night that was cancelled before them", async () => {
    const { order, gala, cancel } = await buyTwoNights(house, { payment: "offline" });
    await cancel(gala);
    await settled(house);
    for (const payment of [{ method: "cash", amount: 3000 }, { method: "terminal" }]) {
      bodyOf(await house.staffApi("POST", `/orders/${order.id}/payments`, payment), 201);
    }
    assert.deepEqual((await receiptRows(order)).slice(3), [
      "Total = €82.00",
      "Includes 25% tax on sales of €2.00 = €0.40",
      "Includes 10% tax on sales of €80.00 = €7.27",
      "Payment: Cash = €30.00",
      "Payment: Card, at the box office = €52.00",
    ]);
    assert.equal((await house.request(`/orders/${(await partId(order, gala)).id}/receipt.pdf`)).status, 409);
  });

  await t.step("the id of a part gives only that part", async () => {
    const { order, gala, tosca, ticketsOf, refund } = await buyTwoNights(house);
    await refund(ticketsOf(tosca)[0]);
    const part = await partId(order, gala);
    const pages = await pagesOf(part, "tickets");
    assert.deepEqual(pages.map((page) => page.scan()), [ticketsOf(gala)[0].code, null]);
    assert.doesNotMatch(pages.map((page) => page.text).join(), /Tosca/);
    assert.match(pages[1].text, /Part of receipt TEST-/);
    assert.deepEqual(await receiptRows(part), [
      "Stalls, row A, seat 5 = €25.00",
      "Total = €25.00",
      "Includes 25% tax = €5.00",
    ]);
    assert.deepEqual(await calendarOf(part), ["Winter Gala", "CONFIRMED"]);
  });

  await house.assertInvariants();
});
