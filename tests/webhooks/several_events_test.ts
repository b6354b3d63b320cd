import assert from "node:assert/strict";
import { openHouse } from "@/tests/support/house.ts";
import { receiver, settled } from "@/tests/support/outbox.ts";
import { signIn } from "@/tests/support/staff.ts";
import { buyTwoNights } from "@/tests/support/two_nights.ts";

Deno.test("webhooks and the events of an order", async (t) => {
  await using hooks = receiver();
  await using house = await openHouse({ WEBHOOKS_ALLOW_PRIVATE: "true", DATABASE_POOL_SIZE: "1" });
  const headers = { cookie: (await signIn(house)).cookie };
  await house.post("/admin/webhooks", { url: hooks.url("/all"), patterns: "order.*" }, { headers });
  /** What has arrived since the last call, by event. */
  const arrived = async () => {
    await settled(house);
    return hooks.calls.splice(0)
      .map(({ headers, body }) => ({ id: headers.get("webhook-id"), ...JSON.parse(body) }))
      .sort((a, b) => a.data.event.id - b.data.event.id);
  };
  const idsOf = (items: { id: string }[]) => items.map(({ id }) => id);

  await t.step("an order of one event has the job's id, and the fields of version 0.1.0", async () => {
    const { id, reference, name, email, tickets } = await house.buy(await house.addEvent(), [1]);
    const [call, ...more] = await arrived();
    const [job] = await house
      .sql`select id from pgboss.job where name = 'notices' and data->>'orderId' = ${id}`;
    assert.deepEqual([call.id, Object.keys(call.data).sort(), more], [
      `msg_${job.id}`,
      ["event", "order"],
      [],
    ]);
    const seat = { seatId: 1, section: "Stalls", row: "A", number: "1" };
    assert.deepEqual(call.data.order, {
      ...{ id, reference, name, email, status: "paid", payment: "test", testMode: true },
      ...{ currency: "EUR", total: 2500, refunded: 0 },
      tickets: [{ id: tickets[0].id, ...seat, priceName: "", price: 2500, status: "valid" }],
    });
  });

  await t.step(
    "each event has a delivery of its own, which a second run of the job does not repeat",
    async () => {
      const { order, gala, tosca, ticketsOf } = await buyTwoNights(house);
      const calls = await arrived();
      assert.deepEqual(
        calls.map((
          { type, data: { event, order } },
        ) => [type, event.id, order.id, order.total, idsOf(order.tickets)]),
        [
          ["order.paid", gala.id, order.id, 2500, idsOf(ticketsOf(gala))],
          ["order.paid", tosca.id, order.id, 8200, idsOf(ticketsOf(tosca))],
        ],
      );
      assert.notEqual(calls[0].id, calls[1].id);
      const again = await house.sql`
      update pgboss.job set state = 'created' where name = 'notices' and data->>'orderId' = ${order.id}`;
      assert.deepEqual([again.count, await arrived()], [1, []]);
    },
  );

  await t.step("a refund is sent for the events that it touches, each with its own amount", async () => {
    const { gala, tosca, ticketsOf, refund } = await buyTwoNights(house);
    const [[early], [first, second]] = [gala, tosca].map(ticketsOf);
    const refunds = async () =>
      (await arrived()).map(({ data: { amount, ticketIds, order } }) => [amount, ticketIds, order.refunded]);
    await arrived();
    await refund(first);
    assert.deepEqual(await refunds(), [[4100, [first.id], 4100]]);
    await refund(early, second);
    assert.deepEqual(await refunds(), [[2500, [early.id], 2500], [4100, [second.id], 8200]]);
  });

  await house.assertInvariants();
});
