import assert from "node:assert/strict";
import { audit } from "@/lib/audit/audit.ts";
import { openHouse } from "../support/house.ts";
import { runUsher } from "../support/process.ts";

const CORRUPTIONS: [invariant: number, what: string, statement: string][] = [
  [1, "a sold seat marked free", "update places set state = 'free', owner = null where id = 1"],
  [1, "a hold over a sold seat", "update holds set place_ids = '{1,5,6}' where order_id is null"],
  [1, "a half-filled hold", "update places set state = 'free', owner = null, held_until = null where id = 5"],
  [3, "a ticket worth more than was paid", "update tickets set price = price + 1 where place_id = 1"],
  [
    3,
    "money without a ticket",
    `insert into ledger (event_id, order_id, kind, amount, provider, payment_ref)
    select event_id, id, 'payment', 1, 'test', '' from orders`,
  ],
  [4, "a seat held for ever", "update places set held_until = 'infinity' where id = 5"],
  [
    4,
    "a pending order that never ended",
    "update orders set status = 'pending', pay_by = now() - interval '2 days'",
  ],
];

async function soundHouse() {
  const house = await openHouse({ SWEEP_SECONDS: "600" });
  const event = await house.addEvent();
  await house.buy(event, [1, 2]);
  await house.hold(event, [5, 6]);
  return house;
}

for (const [invariant, what, statement] of CORRUPTIONS) {
  Deno.test(`audit finds ${what}`, async () => {
    await using house = await soundHouse();
    await house.sql.unsafe(statement);
    const broken = (await audit(house.services.db)).filter(({ findings }) => findings.length > 0);
    assert.ok(broken.some((result) => result.invariant === invariant), JSON.stringify(broken));
  });
}

Deno.test("usher audit exits 0 only while the invariants hold", async () => {
  await using house = await soundHouse();
  assert.equal((await runUsher(["audit"], house.environment)).code, 0);
  await house.sql.unsafe(CORRUPTIONS[0][2]);
  const { code, stdout } = await runUsher(["audit"], house.environment);
  assert.equal(code, 1);
  assert.match(stdout, /FAILED invariant 1[^]*place 1 /);
});
