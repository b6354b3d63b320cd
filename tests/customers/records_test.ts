import assert from "node:assert/strict";
import { catchUpFully, forgetOldGaps } from "@/lib/customers/catch_up.ts";
import { findCustomers } from "@/lib/customers/find_customers.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { TESTER } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { edit, merge, openVenue } from "./support.ts";

Deno.test("customers' records", async (t) => {
  // The background never runs, so whatever is found was caught up with on the spot.
  await using venue = await openVenue({ SWEEP_SECONDS: "600" });
  const { house, online, sell, find, only, paid } = venue;
  const { db } = house.services;
  const correct = async ({ id }: { id: string }, fields: object) => {
    const [{ version }] = await house.sql`select version from orders where id = ${id}`;
    bodyOf(await house.staffApi("PATCH", `/orders/${id}/buyer`, { version, ...fields }), 200);
  };

  await t.step("test orders and nameless sales make none", async () => {
    await house.buy(await house.addEvent(), [1], { marketing: true });
    await sell({});
    assert.deepEqual(await find(""), []);
  });

  await t.step(
    "orders with one address are one customer, whom a later checkout does not overwrite",
    async () => {
      const first = await sell({ name: "Jörg Müller", email: "jorg@example.org" });
      await sell({ email: "JORG@example.org", phone: "+44 20 7946 0123 ext. 9" });
      await edit(house, await only("mül"), { note: "Likes the aisle" });
      const order = await online({ name: "Mallory", email: "jorg@example.org", phone: "555 0000" });
      assert.doesNotMatch(
        JSON.stringify(order) + (await house.request(`/orders/${order.id}`)).text,
        /Müller|7946|aisle/,
      );
      bodyOf(await house.staffApi("POST", `/orders/${first.id}/refunds`, { amount: 2500 }), 201);
      const [{ id: refund }] = await house.sql`select id from refunds`;
      bodyOf(await house.staffApi("POST", `/orders/${first.id}/handbacks`, { refund }), 204);
      const { name, phone, orderCount, spending } = await only("jorg@");
      assert.deepEqual(
        [name, phone, orderCount, spending],
        ["Jörg Müller", "+44 20 7946 0123 ext. 9", 3, [{ currency: "EUR", amount: 2500 }]],
      );
    },
  );

  await t.step("a few letters or the end of a phone number find them", async () => {
    for (const q of ["muel", "mull jo", "0123", "020 7946 0123", "0044 2079460123"]) await only(q);
    for (const q of ["7946", "Mallory", "%", "_", "0000"]) assert.deepEqual(await find(q), [], q);
  });

  await t.step("a caller is known by phone and name together, and never by name alone", async () => {
    await sell({ name: "Pat Caller", phone: "07700 900111" });
    await sell({ name: "pat caller", phone: "+44 7700 900111" });
    await sell({ name: "Sam Caller", phone: "07700 900111" });
    await sell({ name: "Jo Smith" });
    await sell({ name: "Jo Smith" });
    await online({ name: "Pat Caller", phone: "07700 900111", email: "not-pat@example.org" });
    const counts = async (q: string) =>
      (await find(q)).map(({ orderCount }: { orderCount: number }) => orderCount);
    assert.deepEqual([await counts("900111"), await counts("jo smith")], [[2, 1, 1], [1, 1]]);
  });

  await t.step("an order that is moved stays with its customer, though it gives only a name", async () => {
    const { id } = await sell({ name: "Mo Vable" });
    const move = { event: paid.slug, seats: [venue.nextSeat()] };
    bodyOf(await house.staffApi("POST", `/orders/${id}/moves`, move), 201);
    const { orders, spending } = await only("vable");
    assert.deepEqual([orders.length, spending], [2, [{ currency: "EUR", amount: 2500 }]]);
  });

  await t.step("pages cover everybody once", async () => {
    const ids: number[] = [];
    let after: string | null | undefined;
    while (after !== null) {
      const page = await findCustomers(db, { after }, 2);
      ids.push(...page.items.map(({ id }) => id));
      after = page.next;
    }
    assert.deepEqual(ids, (await find("")).map(({ id }: { id: number }) => id));
  });

  await t.step("an order that commits after a later one is not missed", async () => {
    const [{ number }] = await house.sql`select nextval('order_numbers') as number`;
    await sell({ name: "Early Bird" });
    await only("early");
    await house.sql`update customer_state set gaps_noted_at = now() - interval '2 days'`;
    await forgetOldGaps(db);
    const late = await sell({ name: "Late Comer" });
    await house.sql`update orders set number = ${number} where id = ${late.id}`;
    await only("late comer");
  });

  await t.step("a corrected order mends its own record, or goes to the address's owner", async () => {
    const order = await online({ name: "Tpyo", email: "tpyo@example.org", marketing: true });
    const { id } = await only("tpyo");
    await correct(order, { name: "Typo", email: "typo@example.org" });
    assert.equal((await only("typo@")).id, id);
    assert.deepEqual(await find("tpyo"), []);
    await correct(order, { email: "jorg@example.org" });
    const { orderCount, marketing } = await only("jorg@");
    assert.deepEqual([orderCount, marketing, await find("typo")], [4, true, []]);
  });

  await t.step("a merge keeps all of both, and the duplicate does not come back", async () => {
    await sell({ name: "Ann Lee", email: "ann@example.org" });
    await sell({ name: "Annie Lee", email: "annie@example.org", phone: "0161 496 0777" });
    const kept = await edit(house, await only("ann@"), { note: "One" });
    const duplicate = await edit(house, await only("annie@"), { note: "Two", accessNeeds: "Step-free" });
    const taken = await house.staffApi("PATCH", `/customers/${kept.id}`, {
      version: kept.version,
      email: duplicate.email,
    });
    assertRefused(taken, 409, "email_taken");
    assertRefused(
      await house.staffApi("POST", `/customers/${kept.id}/merges`, { duplicateId: kept.id }),
      422,
      "invalid_input",
    );
    await merge(house, kept, duplicate);
    await online({ email: "annie@example.org" });
    const { name, otherEmails, note, accessNeeds, orderCount } = await only("0777");
    assert.deepEqual([name, otherEmails, note, accessNeeds, orderCount], [
      "Ann Lee",
      ["annie@example.org"],
      "One\nTwo",
      "Step-free",
      3,
    ]);
    assertRefused(await house.staffApi("GET", `/customers/${duplicate.id}`), 404, "not_found");
    assertRefused(
      await house.staffApi("PATCH", `/customers/${kept.id}`, { version: kept.version, note: "" }),
      409,
      "stale_version",
    );
  });

  await t.step("the till finds a caller, fills in the buyer and adds the sale to their record", async () => {
    const headers = { cookie: (await signIn(house, "box_office")).cookie };
    const map = await house.post(`/admin/box-office/${paid.slug}?sale=one`, {
      seat: String(venue.nextSeat()),
    }, { headers });
    const pay = (fields: Record<string, string>) =>
      house.post(map.headers.get("location")!, { payment: "cash", expectedTotal: "2500", ...fields }, {
        headers,
      });
    const { id } = await only("ann@");
    const found = await pay({ intent: "sell", findCustomer: "0777" });
    assert.match(found.text, new RegExp(`name="pick" value="${id}"`));
    const picked = await pay({ pick: String(id) });
    for (const shown of ['value="Ann Lee"', 'value="ann@example.org"', "Step-free"]) {
      assert.ok(picked.text.includes(shown), shown);
    }
    assert.equal((await pay({ intent: "sell", customerId: String(id), name: "Her son" })).status, 303);
    assert.equal((await only("ann lee")).orderCount, 4);
  });

  await t.step("only a known customer can be chosen, and not by confined staff", async () => {
    const token = await createToken(db, TESTER, { name: "kiosk", role: "box_office", eventIds: [paid.id] });
    assertRefused(await venue.trySell({ customerId: (await only("ann@")).id }, token), 403, "forbidden");
    assertRefused(await venue.trySell({ customerId: 99_999 }), 422, "invalid_input");
    await house.assertInvariants();
  });

  await t.step(
    "with a long backlog a search finds an old order at once, and says that more is to come",
    async () => {
      await sell({ name: "Olga Oldest", email: "olga@example.org" });
      await house.sql`
      insert into orders (id, event_id, number, reference, hold_ids, status, channel, method, test_mode, name, email, currency, total)
      select gen_random_uuid(), ${paid.id}, nextval('order_numbers'), 'X' || n, '{}', 'cancelled', 'web', 'free', false,
        'Crowd ' || n, 'crowd' || n % 600 || '@example.org', 'EUR', 0
      from generate_series(1, 1300) as n`;
      const { items, complete } = await findCustomers(db, { q: "oldest" });
      assert.deepEqual([items.length, complete], [1, false]);
      await Promise.all([catchUpFully(db), catchUpFully(db)]);
      const [{ count }] = await house.sql`select count(*) from customers where email like 'crowd%'`;
      assert.deepEqual([count, (await only("crowd99@")).name], [600, "Crowd 99"]);
    },
  );
});
