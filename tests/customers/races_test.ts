import assert from "node:assert/strict";
import { eraseLapsed } from "@/lib/customers/retention.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { merge, openVenue } from "./support.ts";

Deno.test("customers amid sales", async (t) => {
  await using venue = await openVenue({ DATABASE_POOL_SIZE: "6", SWEEP_SECONDS: "60" });
  const { house, online, sell, find, only, free } = venue;
  const erase = async (person: object) => bodyOf(await house.staffApi("POST", "/erasures", person), 200);
  /** Commits `inFlight` once `overtaker` waits for it. */
  async function race(inFlight: (tx: Tx) => Promise<unknown>, overtaker: () => Promise<unknown>) {
    let overtaking: Promise<unknown> | undefined;
    await house.sql.begin(async (tx) => {
      await inFlight(tx as Tx);
      overtaking = overtaker();
      await eventually(async () =>
        (await house.sql`
          select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`)
          .length > 0
      );
    });
    await overtaking;
  }
  /** A sale that names nobody, and so has no customer, stands in for the order that is being placed. */
  const place = (tx: Tx, { id }: { id: string }, name: string, email = "") =>
    tx`update orders set name = ${name}, email = ${email}, created_at = now() where id = ${id}`;
  const pick = async (tx: Tx, order: { id: string }, name: string, customerId: number) => {
    await place(tx, order, name);
    await tx`select from customers where id = ${customerId} for key share`;
    await tx`insert into orders_to_link values (${order.id}, ${customerId})`;
  };
  const ordersOf = async (name: string) => (await house.sql`select from orders where name = ${name}`).length;

  await t.step("an erasure reaches the order that an exchange is copying them to", async () => {
    const old = await online({ name: "Xavier Ex", email: "xavier@example.org" });
    const copy = await sell({});
    await race(async (tx) => {
      await tx`select from orders where id = ${old.id} for update`;
      await place(tx, copy, "Xavier Ex", "xavier@example.org");
    }, () => erase({ email: "xavier@example.org" }));
    assert.equal(await ordersOf("Xavier Ex"), 0);
  });

  await t.step("an erasure reaches a sale for which the clerk has just picked them", async () => {
    await sell({ name: "Pia Picked" });
    const sale = await sell({});
    const { id } = await only("pia picked");
    await race((tx) => pick(tx, sale, "Pia Picked", id), () => erase({ customerId: id }));
    assert.equal(await ordersOf("Pia Picked"), 0);
  });

  await t.step("a merge takes along a sale for which the clerk has just picked the duplicate", async () => {
    await sell({ name: "Kept One" });
    await sell({ name: "Double One" });
    const sale = await sell({});
    const [kept, duplicate] = [await only("kept one"), await only("double one")];
    await race((tx) => pick(tx, sale, "Double One", duplicate.id), () => merge(house, kept, duplicate));
    const [{ customerId }] = await house
      .sql`select customer_id from orders_to_link where order_id = ${sale.id}`;
    assert.equal(customerId, kept.id);
  });

  await t.step("the retention period spares somebody who is booking again", async () => {
    const old = await online({ name: "Rita Returns", email: "rita@example.org" });
    const sale = await sell({});
    const { id } = await only("rita@");
    await house.sql`update customers set created_at = now() - interval '3 years' where id = ${id}`;
    await house.sql`update orders set created_at = now() - interval '3 years' where id = ${old.id}`;
    await house.sql`update events set starts_at = now() - interval '3 years' where id = ${free.id}`;
    await house.sql`update customer_state set retention_months = 24`;
    await race(async (tx) => {
      await tx`select from orders where id = ${old.id} for update`;
      await place(tx, sale, "Rita Returns", "rita@example.org");
    }, () => eraseLapsed(house.services));
    assert.deepEqual([await ordersOf("Rita Returns"), (await find("rita@")).length], [2, 1]);
  });
});
