import assert from "node:assert/strict";
import { audit } from "@/lib/audit/audit.ts";
import { openHouse } from "../support/house.ts";
import { runUsher } from "../support/process.ts";

/** An entry of the first or the second order's, against the first payment. */
function entry(kind: string, amount: number, order = 1) {
  return `insert into ledger (order_id, event_id, payment_id, kind, method, amount, share, tax, day)
    select o.id, o.event_id, (select id from payments), '${kind}', 'test', ${amount}, 0, 0, current_date
    from (select * from orders order by number offset ${order - 1} limit 1) as o`;
}

const UNGUARDED = "alter table documents disable trigger keep_documents";

const CORRUPTIONS: [invariant: number, what: string, statement: string][] = [
  [1, "a sold seat marked free", "update places set state = 'free', owner = null where id = 1"],
  [1, "a hold over a sold seat", "update holds set place_ids = '{1,5,6}' where order_id is null"],
  [1, "a half-filled hold", "update places set state = 'free', owner = null, held_until = null where id = 5"],
  [3, "a line worth less than is paid for it", "update lines set worth = worth - 1 where worth > 0"],
  [
    3,
    "a line worth more than was paid",
    `alter table lines disable trigger keep_billed; update lines set amount = amount + 1, worth = worth + 1;
    update orders o set total = (select sum(amount) from lines where order_id = o.id)`,
  ],
  [3, "a receipt for less than was sold", `${UNGUARDED}; update documents set lines = '[]'`],
  [3, "a number that no document has", "insert into document_series values (false, 'invoice', 1)"],
  [3, "a total that is not its lines'", "update orders set total = total + 1"],
  [3, "a payment that is not its entries'", "update payments set amount = amount + 1"],
  [3, "a debt that no entry made", "update payments set owed = 1"],
  [3, "a payment that has gone", "delete from payments"],
  [3, "a line that is paid for and has no ticket", "update tickets set status = 'void' where line = 1"],
  [3, "money that left with no refund", `${entry("refund", -1)}; update payments set owed = -1`],
  [3, "money lost in an exchange", `${entry("exchange", -1)}; ${entry("dispute_won", 1)}`],
  [
    3,
    "a refund that is not in the ledger",
    `insert into refunds (id, order_id, event_id, payment_id, method, amount, reason, status)
    select gen_random_uuid(), order_id, event_id, payment_id, 'cash', 1, 'staff', 'to_hand_back' from ledger limit 1`,
  ],
  [
    3,
    "a payment that owes one order what it is short in another",
    `${entry("refund_failed", 2500)}; ${
      entry("dispute", -2500, 2)
    }; update payments set order_ids = array(select id from orders)`,
  ],
  [4, "a seat held for ever", "update places set held_until = 'infinity' where state = 'held'"],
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
  await house.buy(await house.addEvent({ prices: [{ category: "*", amount: 0 }] }), [9]);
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
