import assert from "node:assert/strict";
import { receiver, settled } from "@/tests/support/outbox.ts";
import { bodyOf } from "../support/client.ts";
import { type House, openHouse } from "../support/house.ts";
import { findOrder, hiddenFields, openCounter, sentTo, transferTicket, words } from "./counter.ts";

const ZOE = { name: "Zoë Quillfeather", email: "zq@example.org" };
const ZOES_CLIENT = { from: "198.19.250.77" };
const TRACES = "quillfeather|zq@example|198\\.19\\.250\\.77";

/** The tables, the job queues' included, in which some row matches. */
async function tablesWith({ sql }: House, pattern: string) {
  const tables = await sql`
    select oid::regclass::text as name from pg_class where relkind in ('r', 'm')
      and relnamespace not in ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)`;
  const found = [];
  for (const { name } of tables) {
    if ((await sql.unsafe(`select from ${name} as whole where whole::text ~* $1`, [pattern])).length > 0) {
      found.push(name);
    }
  }
  return found;
}

Deno.test("erasing a person", async (t) => {
  await using hooks = receiver();
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1", WEBHOOKS_ALLOW_PRIVATE: "true" });
  const manager = await openCounter(house, "manager");
  const event = await house.addEvent({ allowOffline: true });
  const { sql } = house;

  await t.step("leaves their name and addresses in no table, and the accounts as they were", async () => {
    await sql`insert into webhook_endpoints (url, patterns, secret) values (${
      hooks.url("/all")
    }, '{*}', 'whsec_c2VjcmV0')`;
    const order = await house.buy(event, [1, 2], ZOE, ZOES_CLIENT);
    const abandoned = await house.hold(event, [3], ZOES_CLIENT);
    bodyOf(await house.api("DELETE", `/holds/${abandoned.id}`), 204);
    await manager.sell(await house.addEvent(), [1], ZOE);
    const mistyped = await house.buy(
      event,
      [4],
      { ...ZOE, email: "zq@example.com", payment: "offline" },
      ZOES_CLIENT,
    );
    await settled(house);
    bodyOf(
      await house.staffApi("PATCH", `/orders/${mistyped.id}/buyer`, { email: ZOE.email, version: 1 }),
      200,
    );
    const sams = await house.buy(event, [5], { name: "Sam Stays", email: "sam@example.org" });
    await transferTicket(house, sams, ZOE.name, ZOE.email);
    await transferTicket(house, order, "Fay Friend", "fay@example.org");
    sentTo(await house.post("/my-tickets", { email: ZOE.email }));
    bodyOf(await house.api("POST", `/events/${event.slug}/waitlist`, { email: ZOE.email, count: 2 }), 201);
    await settled(house);
    const accounts = () =>
      sql`
      select o.reference, o.total, o.status, d.number, d.lines, l.*
      from orders o left join documents d on d.order_id = o.id left join ledger l on l.order_id = o.id
      order by o.number, d.position, l.id`;
    const before = [...await accounts()];
    const places = await tablesWith(house, TRACES);
    for (
      const table of [
        "orders",
        "tickets",
        "holds",
        "waitlist",
        "ticket_links",
        "kept_mail",
        "webhook_deliveries",
      ]
    ) {
      assert.ok(places.includes(table), table);
    }

    const review = await manager.get(`/admin/orders/erase?order=${order.reference}`);
    assert.match(words(review), /3 orders.*1 ticket transferred to them 1 waiting list/);
    sentTo(await manager.post("/admin/orders/erase", hiddenFields(review.text, "erase")));
    await settled(house);
    assert.deepEqual(await tablesWith(house, TRACES), []);
    assert.deepEqual([...await accounts()], before);
    assert.equal((await house.order(sams)).name, "Sam Stays");
    assert.equal((await findOrder(house, "fay@example.org")).id, order.id);
    bodyOf(
      await house.staffApi("POST", `/events/${event.slug}/checkins`, { code: order.tickets[1].code }),
      201,
    );
    assert.equal(
      (await sql`select from audit_log where action = 'erased' and actor = ${manager.email}`).length,
      1,
    );
  });

  await t.step("a name that came with no address is erased from its own order only", async () => {
    const [one, other] = [
      await manager.sell(event, [11], { name: "Una" }),
      await manager.sell(event, [12], { name: "Otto" }),
    ];
    const erased = bodyOf(
      await house.staffApi("POST", "/erasures", { orderId: (await findOrder(house, one)).id }),
      200,
    );
    assert.deepEqual(erased, { orders: 1, transferredTickets: 0, waitlistEntries: 0 });
    assert.deepEqual([(await findOrder(house, one)).name, (await findOrder(house, other)).name], [
      "",
      "Otto",
    ]);
    assert.equal((await house.staffApi("POST", "/erasures", { email: "" })).status, 422);
  });

  await house.assertInvariants();
});
