import assert from "node:assert/strict";
import { audit } from "@/lib/audit/audit.ts";
import { bodyOf } from "../support/client.ts";
import { openReleased, openUpgraded, RECORD, released } from "./released.ts";

/** By the order that it is done to, which `$id` stands for. No release writes such rows. */
const DAMAGE: Record<string, string> = {
  plain: "delete from ledger where order_id = $id",
  amountOff: "update ledger set amount = amount + 1 where order_id = $id",
  transferred: "update ledger set amount = amount - 1000 where order_id = $id",
  cash: "update orders set refunded = 100 where id = $id",
  terminal: "update orders set total = total + 100 where id = $id",
  standing: "update orders set owed = 100 where id = $id",
  percentOff: "update tickets set refunded = 100 where order_id = $id",
  admitted: "delete from tickets where order_id = $id and admitted_at is not null; " +
    "update places set state = 'free', owner = null where owner = $id and id not in " +
    "(select place_id from tickets where order_id = $id)",
  returned: "delete from refunds where order_id = $id",
  yen: "delete from ledger where order_id = $id and kind = 'refund'",
  refundQueued: "delete from ledger where order_id = $id and kind = 'refund'",
  toHandBack: "update refunds set amount = amount + 1 where order_id = $id",
  calledOffCash: "delete from ledger where order_id = $id and kind = 'payment'",
  refunded: "insert into ledger (event_id, order_id, kind, amount, provider, payment_ref) " +
    "select event_id, order_id, kind, amount, provider, payment_ref from ledger where order_id = $id and amount < 0",
  dearer: "delete from ledger where order_id = $id and kind = 'exchange'",
  cheaper: "update ledger set amount = amount + 7 where order_id = $id",
  disputeOpen: "delete from reversals where shares::text like '%' || $id || '%'",
  erased: "update ledger set kind = 'gift' where order_id = $id",
  reseated: "update tickets set replaces = gen_random_uuid() where order_id = $id and replaces is not null",
};

Deno.test("books that do not add up", async (t) => {
  const names = Object.keys(DAMAGE);
  const damage = names.map((name) => DAMAGE[name].replaceAll("$id", `'${RECORD.orders[name].id}'`)).join(";");
  await using data = await openReleased("database", damage);
  await using upgraded = await openUpgraded(data);
  const { house, steps, stripe } = upgraded;

  await t.step("are flagged, with the orders that share their money, and no others", async () => {
    const flagged = [];
    for (const [name, order] of Object.entries(RECORD.orders)) {
      if (/did not add up/.test((await steps.found(order)).flag ?? "")) flagged.push(name);
    }
    const faults = ["splitDebtFrom", "splitDebt", "splitRepaidFrom", "splitRepaid"];
    assert.deepEqual(flagged.sort(), [...names, "dearerFrom", "cheaperFrom", ...faults].sort());
  });

  await t.step("keep their tickets", async () => {
    for (const name of names.filter((name) => name !== "admitted")) {
      const gist = ({ id, status, code }: Record<string, string>) => [id, status, code];
      assert.deepEqual(
        (await house.order(released(name))).tickets.map(gist),
        released(name).tickets.map(gist),
      );
    }
  });

  await t.step("fail the audit only where no entry could put them right", async () => {
    const findings = (await audit(house.services.db)).flatMap((result) => result.findings);
    const about = (finding: string) => names.find((name) => finding.includes(released(name).reference));
    assert.deepEqual(findings.map((finding) => about(finding) ?? finding).sort(), [
      "admitted",
      "calledOffCash",
      "reseated",
      "terminal",
    ]);
  });

  await t.step("hold up no job and no cancellation, and send no card more than it paid", async () => {
    await upgraded.runJobs();
    const unbooked = released("refundQueued");
    assert.deepEqual([stripe.refunded(unbooked), await steps.owed(unbooked)], [0, [900]]);
    const events = ["gala", "cheap", "dear", "yen"].map((name) => ({ slug: RECORD.slugs[name] }));
    await steps.cancel(...events);
    for (const { slug } of events) {
      assert.equal(bodyOf(await house.staffApi("GET", `/events/${slug}/cancellation`), 200).ordersLeft, 0);
    }
    for (const name of names) assert.ok(stripe.kept(released(name)) >= 0, name);
  });

  await t.step("lose the flag when staff clear it", async () => {
    bodyOf(await house.staffApi("DELETE", `/orders/${released("plain").id}/flag`), 204);
    assert.equal((await steps.found(released("plain"))).flag, null);
  });
});
