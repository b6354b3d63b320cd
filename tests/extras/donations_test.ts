import assert from "node:assert/strict";
import { keepSums } from "@/lib/books/sums.ts";
import { placeWithoutHolds } from "@/lib/checkout/place_without_holds.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { receiver } from "../support/outbox.ts";
import { readPdf } from "../support/read_pdf.ts";
import { signIn } from "../support/staff.ts";
import { idsOf, offer, refund } from "./helpers.ts";

Deno.test("donations", async (t) => {
  await using hooks = receiver();
  await using house = await openHouse({ WEBHOOKS_ALLOW_PRIVATE: "true" });
  const venueId = await house.addVenue();
  const staff = { headers: { cookie: (await signIn(house)).cookie } };
  const addEvent = () => house.addEvent({ venueId, taxPercent: 10, allowOffline: true });
  const cancel = async ({ slug }: { slug: string }) =>
    bodyOf(await house.staffApi("POST", `/events/${slug}/cancellation`, {}), 202);

  await t.step("are apart from sales in webhooks, the books and what confined staff see", async () => {
    for (const name of ["order", "purchase"]) {
      await house.sql`
        insert into webhook_endpoints (url, patterns, secret)
        values (${hooks.url(`/${name}`)}, ${[`${name}.*`]}::text[], 'whsec_c2VjcmV0')`;
    }
    const event = await addEvent();
    const order = await house.buy(event, [1], { donation: 700 });
    const { kind, eventId, tax } = order.lines[1];
    assert.deepEqual([order.total, kind, eventId, tax], [3200, "donation", null, 0]);
    await eventually(() => hooks.calls.length === 2);
    const [sale, gift] = ["/order", "/purchase"].map((path) => JSON.parse(hooks.at(path)[0].body));
    assert.deepEqual([sale.type, sale.data.order.total, sale.data.order.extras], [
      "order.paid",
      2500,
      undefined,
    ]);
    assert.deepEqual([gift.type, gift.data.order.total, gift.data.event], ["purchase.paid", 700, null]);
    await house.sql`update webhook_endpoints set enabled = false`;

    const read = async (path: string) => bodyOf(await house.staffApi("GET", path), 200);
    const journal: { account: string; credit: number }[] = (await read("/journal?testMode=true")).items;
    assert.equal(journal.find(({ account }) => account === "donations")?.credit, 700);
    const [entry] = (await read("/takings/entries?testMode=true&kind=donation")).items;
    assert.deepEqual([entry.amount, entry.eventId], [700, null]);
    assert.equal((await read(`/events/${event.slug}/settlement`)).total.amount, 2500);
    const receipt = readPdf((await house.request(`/orders/${order.id}/receipt.pdf`)).bytes);
    assert.match(receipt[0].text, /Donation/);

    const token = await createToken(house.services.db, TESTER, {
      name: "one",
      role: "manager",
      eventIds: [event.id],
    });
    const [seen] = bodyOf(await house.api("GET", "/orders", undefined, { token }), 200).items;
    assert.deepEqual([seen.total, seen.id === order.id], [2500, false]);
    const asked = { seats: [2], payment: "cash", donation: 100 };
    assertRefused(await house.api("POST", `/events/${event.slug}/sales`, asked, { token }), 403, "forbidden");
  });

  await t.step("outlast a cancelled night, unlike its add-ons, until staff refund them", async () => {
    const event = await addEvent();
    const { id } = await offer(house, `/events/${event.slug}`);
    const extras = { donation: 700, addOns: [{ id, count: 1 }] };
    const paid = await house.buy(event, [1], { ...extras, email: "stands@example.org" });
    const pending = await house.buy(event, [2], { ...extras, payment: "offline" });
    await cancel(event);
    assert.match((await mailTo(house, "stands@example.org", /Cancelled/)).text, /Your donation stands/);
    await eventually(async () => (await house.order(pending)).status === "cancelled");
    const { status, refunded } = await house.order(paid);
    assert.deepEqual([status, refunded], ["paid", 3000]);
    assert.equal((await refund(house, paid, { lines: idsOf(paid, "donation") })).status, "refunded");
    assert.match((await mailTo(house, "stands@example.org", /refund/)).text, /refunding €7.00/);
  });

  await t.step("are asked for only once the venue wants it, and never chosen beforehand", async () => {
    const hold = await house.hold(await addEvent(), [1]);
    const path = `/holds/${hold.id}`;
    assert.doesNotMatch((await house.request(path)).text, /donation|add-on/i);
    const appeal = { asking: "on", "amounts.0": "10", "amounts.2": "2,50", version: "0" };
    assert.equal((await house.post("/admin/donations", appeal, staff)).status, 303);
    assert.equal((await house.post("/admin/donations", appeal, staff)).status, 409);
    const radios = (await house.request(path)).text.match(/<input[^>]*suggestedDonation[^>]*>/g)!;
    assert.deepEqual(radios.map((radio) => /value="(\d+)"/.exec(radio)![1]), ["250", "1000", "0"]);
    assert.doesNotMatch(radios.join(), /checked/);

    const form = {
      hold: hold.id,
      name: "Ada",
      email: "ada@example.org",
      payment: "test",
      suggestedDonation: "250",
    };
    assert.match((await house.post(path, { ...form, intent: "update" })).text, /Order and pay €27.50/);
    assert.match((await house.post(path, { ...form, donation: "lots" })).text, /Enter an amount such as/);
    assert.equal((await house.post(path, { ...form, donation: "4,20", expectedTotal: "2920" })).status, 303);
  });

  await t.step("of test orders go when their event goes live, and leave the others' sums", async () => {
    const event = await addEvent();
    const order = await house.buy(event, [1], { donation: 300 });
    await keepSums(house.services.db);
    bodyOf(
      await house.staffApi("PATCH", `/events/${event.slug}`, { testMode: false, version: event.version }),
      200,
    );
    assertRefused(await house.api("GET", `/orders/${order.id}`), 404, "not_found");
    await house.assertInvariants();
  });

  await t.step("can make an order with no event and no hold, which is placed once", async () => {
    const { services } = house;
    const place = () =>
      services.db.transaction({}, (tx) =>
        placeWithoutHolds(tx, services, {
          ...{
            orderId: derivedId(NO_EVENT, "twice"),
            name: "Ada",
            email: "alone@example.org",
            language: "en",
          },
          ...{ channel: "web", currency: "EUR", testMode: true },
          extras: [{ kind: "donation", amount: 700 }],
          terms: () => ({ method: "test" }),
        }));
    const placed = await Promise.all([place(), place()]);
    assert.deepEqual(placed.map(({ created }) => created).sort(), [false, true]);
    const order = await house.order(placed[0].order);
    assert.deepEqual([order.eventId, order.total, order.status], [null, 700, "paid"]);
    const { items } = bodyOf(await house.staffApi("GET", `/orders?q=${order.reference}`), 200);
    assert.deepEqual([items[0].event, items[0].events], [null, []]);
    for (const page of [`/orders/${order.id}`, `/admin/orders/${order.reference}`, "/admin/orders"]) {
      assert.match((await house.request(page, staff)).text, /Donation/);
    }
    assert.match((await mailTo(house, "alone@example.org")).text, /receipt is attached/);
  });

  await house.assertInvariants();
});
