import assert from "node:assert/strict";
import { refreshNow } from "@/lib/reports/refresh.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { readPdf } from "../support/read_pdf.ts";
import { findOrder, hiddenFields, linksOf, openCounter, sentTo, words } from "./counter.ts";

Deno.test("staff who are confined to one night of an order", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const theirs = await house.addEvent({
    title: "Hamlet",
    allowOffline: true,
    prices: [{ category: "*", amount: 4000 }],
  });
  const ours = await house.addEvent({ title: "Tosca", allowOffline: true });
  const [clerk, confined] = [await openCounter(house), await openCounter(house, "manager", [ours.id])];
  const pay = await clerk.add((await clerk.hold(theirs, [31])).pay, ours, [1, 2]);
  const sale = {
    intent: "sell",
    payment: "cash",
    expectedTotal: "9000",
    name: "Ada",
    email: "ada@example.org",
  };
  const order = await findOrder(house, sentTo(await clerk.post(pay, sale)).split("/")[3]);
  const [theirTicket, ourTicket] = order.tickets;
  const path = `/admin/orders/${order.reference}`;
  const [{ holdIds, day }] = await house
    .sql`select hold_ids, (paid_at at time zone 'UTC')::date::text as day from orders`;

  function assertOnlyOurs(what: string, text: string) {
    for (
      const secret of [order.id, ...holdIds, theirTicket.id, theirTicket.code, "Hamlet", "40.00", "90.00"]
    ) {
      assert.ok(!text.includes(secret), `${what} shows ${secret}`);
    }
  }

  await t.step("no page shows the other night, or an id that opens it", async () => {
    await house.sql`update order_parts set flag = 'dispute'`;
    await refreshNow(house.services.db);
    const report = `/admin/events/${ours.slug}/report`;
    const pages = {
      "/admin": order.reference,
      "/admin/box-office": "Tosca",
      "/admin/orders": "€50.00",
      [`/admin/orders?q=${order.reference}`]: "€50.00",
      "/admin/orders?status=flagged": "€50.00",
      [path]: "In all €50.00",
      [`${path}/print?sold&cash=10000`]: "Sold: 2 tickets",
      [`${path}/reseat`]: "Reseat 2 tickets",
      [`/admin/cash-up?day=${day}&timeZone=UTC`]: "€50.00",
      "/admin/reports": "€50.00",
      "/admin/reports/events.csv": "50.00",
      [report]: "€50.00",
      [`${report}/tickets.csv`]: order.reference,
    };
    for (const [address, shown] of Object.entries(pages)) {
      const page = await confined.get(address);
      assert.ok(words(page).includes(shown), `${address} lacks ${shown}`);
      assertOnlyOurs(address, page.text);
    }
    const review = await confined.post(path, { intent: "review_all" });
    assert.match(words(review), /Refund €50.00\?/);
    assertOnlyOurs("the refund", review.text);
    assert.match(words(await confined.get("/admin/orders?q=D1")), /No order matches/);
    assert.equal((await confined.get(`/admin/orders/erase?order=${order.reference}`)).status, 403);
  });

  await t.step("the receipt and the tickets that the pages link to have only their night", async () => {
    const pages = [await confined.get(path), await confined.get(`${path}/print`)];
    const files = [...new Set(pages.flatMap(linksOf))].filter((link) => link.endsWith(".pdf"));
    assert.equal(files.length, 2);
    for (const file of files) {
      const text = JSON.stringify(readPdf((await house.request(file)).bytes));
      assert.match(text, /Tosca/);
      assertOnlyOurs(file, text);
    }
  });

  await t.step("a token's ticket list gives an id that opens only their night", async () => {
    const token = await createToken(house.services.db, TESTER, {
      name: "confined",
      role: "box_office",
      eventIds: [ours.id],
    });
    const list = await house.api("GET", `/events/${ours.slug}/tickets`, undefined, { token });
    const { items } = bodyOf(list, 200);
    const part = await house.api("GET", `/orders/${items[0].orderId}`);
    assert.deepEqual([items.length, part.body.total], [2, 5000]);
    assertOnlyOurs("the API", list.text + part.text);
    assert.equal(
      (await house.staffApi("GET", `/events/${ours.slug}/tickets`)).body.items[0].orderId,
      order.id,
    );
  });

  await t.step("they change their own night, and neither the other nor the buyer", async () => {
    const attempts: [Record<string, string>, number][] = [
      [{ intent: "refund", ticket: theirTicket.id, confirmed: "4000", key: "a" }, 422],
      [{ intent: "refund", confirmed: "100", event: String(theirs.id), key: "b" }, 422],
      [{ intent: "refund", confirmed: "5001", key: "c" }, 409],
      [{ intent: "reseat", ticket: theirTicket.id }, 422],
      [{ intent: "correct", version: "1", email: "other@example.org" }, 403],
    ];
    for (const [fields, status] of attempts) {
      const refused = await confined.post(path, fields);
      assert.equal(refused.status, status, JSON.stringify(fields));
      assertOnlyOurs(fields.intent, refused.text);
    }
    assert.doesNotMatch(words(await confined.get(path)), /Correct name or email/);
    assert.equal(sentTo(await confined.get(`${path}/reseat?event=${theirs.id}`)), path);

    sentTo(await confined.post(path, hiddenFields((await confined.get(path)).text, "clear_flag")));
    await confined.refund(order.reference, { intent: "review_tickets", ticket: ourTicket.id });
    await confined.handBack(order.reference);
    const parts = await house.sql`select flag from order_parts order by event_id`;
    assert.deepEqual(parts.map(({ flag }) => flag), ["dispute", null]);
    assert.equal((await house.order(order)).refunded, 2500);
    assert.doesNotMatch(words(await confined.get("/admin")), /Needs attention/);
  });

  await t.step("they take the money for their night of a reservation, or cancel that night", async () => {
    const reserve = (seat: number) =>
      house.buyBasket([[theirs, [seat]], [ours, [seat]]], {
        payment: "offline",
        email: `${seat}@example.org`,
      });
    const [paid, cancelled] = [await reserve(11), await reserve(21)];
    for (const [{ id, reference }, intent] of [[paid, "mark_paid"], [cancelled, "cancel_part"]]) {
      const address = `/admin/orders/${reference}`;
      const page = await confined.get(address);
      assert.match(words(page), /€25.00 to pay/);
      const after = await confined.get(
        sentTo(await confined.post(address, [...hiddenFields(page.text, intent), ["method", "cash"]])),
      );
      assert.doesNotMatch(words(after), /Mark paid|The order is (paid|cancelled)/);
      assert.ok(!(page.text + after.text).includes(id));
      const { status, due } = await house.order({ id });
      assert.deepEqual([status, due], ["pending", 4000]);
    }
  });

  await house.assertInvariants();
});
