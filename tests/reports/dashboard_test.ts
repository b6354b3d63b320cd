import assert from "node:assert/strict";
import { listTables } from "@/lib/backup/tables.ts";
import { listFlagged } from "@/lib/reports/dashboard.ts";
import { refreshNow } from "@/lib/reports/refresh.ts";
import type { Role } from "@/lib/staff/staff.ts";
import { openCounter } from "../box_office/counter.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

Deno.test("the dashboard", async (t) => {
  await using house = await openHouse();
  const shows = async (role: Role, eventIds: number[] | null, parts: string[]) => {
    const headers = { cookie: (await signIn(house, role, eventIds)).cookie };
    const { status, text } = await house.request("/admin", { headers });
    assert.equal(status, 200);
    return parts.filter((part) => text.includes(part));
  };
  const steps = ['href="/admin/venues/new"', "Set your name", "Remove the demo"];

  await t.step("a new installation shows its first steps to those who can take them", async () => {
    assert.deepEqual(await shows("owner", null, steps), steps.slice(0, 2));
    const links = ['href="/admin/connections"', "Moving in from"];
    assert.deepEqual(await shows("owner", null, links), links);
    assert.deepEqual(await shows("door", null, [...steps, "No events to come"]), ["No events to come"]);
    const demo = await house.addEvent({ title: "Invented" });
    await house.sql`update events set demo = true where id = ${demo.id}`;
    assert.deepEqual(await shows("owner", null, steps), steps.slice(1));
  });

  await t.step("each role sees what it may: sales, then flagged orders, then money and drafts", async () => {
    const event = await house.addEvent({ title: "Spring <b>Gala</b>" });
    const other = await house.addEvent({ title: "Secret Plans", status: "draft" });
    await house.addEvent({ title: "Long Gone", startsAt: "2020-01-01T19:00" });
    const order = await house.buy(event, [1, 2]);
    await house.sql`update order_parts set flag = 'dispute' where order_id = ${order.id}`;
    await refreshNow(house.services.db);
    const parts = [
      "Spring &lt;b>Gala",
      "2 of 50 sold",
      "The buyer has disputed",
      "€50.00",
      "Secret Plans",
      "Long Gone",
      order.id,
    ];
    assert.deepEqual(await shows("door", null, parts), parts.slice(0, 2));
    assert.deepEqual(await shows("box_office", null, parts), parts.slice(0, 3));
    assert.deepEqual(await shows("manager", null, parts), parts.slice(0, 5));
    assert.deepEqual(await shows("manager", [other.id], parts), ["Secret Plans"]);
  });

  await t.step("an order that is flagged on both of its nights is listed once", async () => {
    const order = await house.buyBasket([[await house.addEvent(), [1]], [await house.addEvent(), [1]]]);
    await house.sql`update order_parts set flag = 'dispute' where order_id = ${order.id}`;
    const { text } = await (await openCounter(house)).get("/admin");
    assert.equal(text.split(`Order ${order.reference}`).length - 1, 1);
  });

  await t.step("flagged orders are found without reading the others", async () => {
    const event = await house.addEvent();
    const { columns } = (await listTables(house.sql)).find(({ name }) => name === "orders")!;
    const copied = columns.filter((name) => !["id", "reference", "number"].includes(name)).join();
    await house.sql`
      with copies as (
        insert into orders (${house.sql.unsafe(copied)}, id, reference, number)
        select ${house.sql.unsafe(copied)}, gen_random_uuid(), 'copy ' || n, 1000 + n
        from (select * from orders where status = 'paid' limit 1) as one, generate_series(1, 1000) as n returning id, number)
      insert into order_parts (order_id, event_id, number, status) select id, ${event.id}, number, 'paid' from copies`;
    await house.sql`analyze orders, order_parts`;
    await house.services.db.transaction({}, async (tx) => {
      const rowsRead = async () =>
        (await tx`
          select sum(seq_tup_read + idx_tup_fetch)::bigint as rows from pg_stat_xact_user_tables
          where relname in ('orders', 'order_parts')`)[0].rows;
      const before = await rowsRead();
      assert.ok((await listFlagged(tx, null, true)).length > 0);
      const read = await rowsRead() - before;
      assert.ok(read > 0 && read < 100, `${read} rows were read`);
    });
  });
});
