import assert from "node:assert/strict";
import { cashUp, netCash } from "@/lib/box_office/cash_up.ts";
import { anotherDate, idsOf, pricedAt, tryExchange, tryScan } from "@/tests/changes/helpers.ts";
import {
  buyByCard,
  BY_CARD,
  deliverAll,
  jobsDone,
  NO_SWEEPS,
  stored,
  tryRefund,
} from "@/tests/payments/helpers.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import { findOrder, openCounter } from "./counter.ts";

Deno.test("card money that the box office must settle", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const event = await house.addEvent({ testMode: false });
  const failRefund = async (order: Parameters<typeof idsOf>[0]) => {
    bodyOf(await tryRefund(house, order, { tickets: idsOf(order) }), 201);
    await jobsDone(house, "refunds");
    stripe.finishRefund(stripe.refunds.at(-1)!, "failed");
    await deliverAll(house, stripe);
  };
  const repay = async ({ id }: { id: string }, how: string) =>
    bodyOf(await house.staffApi("POST", `/orders/${id}/repayments`, { how }), 204);

  await t.step("a failed refund leaves the drawer if it is paid in cash, and only then", async () => {
    for (const [seat, how] of [[1, "cash"], [2, "by_hand"]] as const) {
      const order = await buyByCard(house, stripe, event, [seat]);
      await failRefund(order);
      await repay(order, how);
    }
    const [{ day }] = await house
      .sql`select (max(created_at) at time zone 'UTC')::date::text as day from ledger`;
    const owner = { label: "tests", role: "owner", eventIds: null } as const;
    const [{ takings }] = await cashUp(house.services.db, owner, { day, timeZone: "UTC" });
    assert.equal(netCash(takings), -2500);
    assert.deepEqual(takings.map(({ method }) => method), ["cash", "offline"]);
  });

  await t.step("settling the card's part of a refund leaves the flag for the part in cash", async () => {
    const paidInCash = await house.order(
      await findOrder(house, await (await openCounter(house)).sell(event, [3])),
    );
    const hold = await house.hold(await anotherDate(house, event, pricedAt(4000)), [1]);
    const dearer = bodyOf(await tryExchange(house, paidInCash, hold, BY_CARD), 201);
    stripe.pay(dearer);
    await deliverAll(house, stripe);
    await failRefund(dearer);
    await repay(dearer, "by_hand");
    assert.equal((await stored(house, dearer)).flag, "hand_back");
  });

  await t.step("a disputed order's tickets admit until staff refund them, which sends no money", async () => {
    const order = await buyByCard(house, stripe, event, [4, 5]);
    stripe.dispute(order);
    await deliverAll(house, stripe);
    assert.match((await findOrder(house, order.reference)).flag, /still admit/);
    bodyOf(await tryScan(house, event, order.tickets[0]), 201);
    assert.equal(bodyOf(await tryRefund(house, order, { tickets: [order.tickets[1].id] }), 201).amount, 0);
    assert.notEqual((await tryScan(house, event, order.tickets[1])).status, 201);
    await house.hold(event, [5]);
  });

  await house.assertInvariants();
});
