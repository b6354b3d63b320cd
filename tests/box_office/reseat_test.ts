import assert from "node:assert/strict";
import { gridPlan } from "../support/plans.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { validTickets } from "@/lib/orders/order.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { openCounter, sentTo, transferTicket } from "./counter.ts";

Deno.test("reseating", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const reseat = (order: { id: string }, tickets: { id: string }[], seats: number[]) =>
    house.staffApi("POST", `/orders/${order.id}/reseatings`, { tickets: tickets.map(({ id }) => id), seats });
  const valid = (order: { id: string }) =>
    house.sql`select * from tickets where order_id = ${order.id} and status = 'valid' order by place_id`;
  const takenOf = async (event: { id: number }) =>
    (await house.sql`select id from places where event_id = ${event.id} and state <> 'free' order by id`).map(
      ({ id }) => id,
    );

  await t.step("moves no money, kills the old code, and leaves a scanned ticket scanned", async () => {
    const plan = gridPlan(2, 5);
    plan.seats[9].category = "Box";
    const event = await house.addEvent({
      plan,
      prices: [{ category: "*", amount: 2500 }, { category: "Box", amount: 9000 }],
    });
    const order = await house.buy(event, [1], { email: "moved@example.org" });
    const scan = (code: string) => house.staffApi("POST", `/events/${event.slug}/checkins`, { code });
    bodyOf(await scan(order.tickets[0].code), 201);
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, { amount: 300 }), 201);

    const moved = bodyOf(await reseat(order, order.tickets, [10]), 201);
    const [ticket] = validTickets(await getOrder(house.services.db, order.id));
    assert.deepEqual([moved.total, ticket.price, ticket.worth, ticket.replaces], [
      2500,
      2500,
      2200,
      order.tickets[0].id,
    ]);
    assertRefused(await scan(order.tickets[0].code), 422, "invalid_ticket");
    assertRefused(await scan(moved.tickets[1].code), 409, "already_checked_in");
    assert.deepEqual(await takenOf(event), [10]);
    await mailTo(house, "moved@example.org", /Your new seats/);
  });

  await t.step("a party moves along by one on the page, and a reload moves nothing more", async () => {
    const event = await house.addEvent();
    const order = await house.buy(event, [1, 2]);
    const clerk = await openCounter(house);
    const ticked = order.tickets.map(({ id }: { id: string }) => ["ticket", id]);
    const map = sentTo(
      await clerk.post(`/admin/orders/${order.reference}`, [["intent", "reseat"], ...ticked]),
    );
    assert.match(
      (await clerk.post(map, [...ticked, ["seat", "3"]])).text,
      /Choose 2 places, one for each ticket/,
    );
    for (const _ of [1, 2]) sentTo(await clerk.post(map, [...ticked, ["seat", "2"], ["seat", "3"]]));
    assert.equal((await valid(order))[0].id, order.tickets[1].id);
    assert.deepEqual(await takenOf(event), [2, 3]);
  });

  await t.step("a sold or held seat, or another order's ticket, is refused and nothing changes", async () => {
    const event = await house.addEvent();
    const [order, other] = [await house.buy(event, [1, 2]), await house.buy(event, [3])];
    await house.hold(event, [4]);
    for (const seat of [3, 4]) {
      assertRefused(await reseat(order, order.tickets, [seat, 9]), 409, "seat_taken");
    }
    assertRefused(await reseat(order, other.tickets, [9]), 422, "invalid_input");
    assertRefused(await reseat(order, order.tickets, [9, 9]), 422, "invalid_input");
    assertRefused(await reseat(order, order.tickets, [1, 1]), 422, "invalid_input");
    assert.deepEqual(await takenOf(event), [1, 2, 3, 4]);
  });

  await t.step("a friend keeps their ticket and link, and the buyer sees none of it", async () => {
    const event = await house.addEvent();
    const order = await house.buy(event, [1]);
    const transferred = await transferTicket(house, order, "Fay Friend", "fay@example.org");
    bodyOf(await reseat(order, [{ id: transferred.id }], [20]), 201);
    const [ticket] = await valid(order);
    assert.deepEqual([ticket.placeId, ticket.holderKey, ticket.holderName], [
      20,
      transferred.holderKey,
      "Fay Friend",
    ]);
    assert.equal((await house.order(order)).tickets.length, 1);
    assert.match((await mailTo(house, "fay@example.org", /Your ticket:/)).text, /row B, seat 10/);
  });

  await t.step("of reseatings that race for one ticket one wins, and the others hold nothing", async () => {
    await using twin = await house.twin({ DATABASE_POOL_SIZE: "4" });
    const event = await house.addEvent();
    const order = await house.buy(event, [1]);
    const answers = await Promise.all(
      [11, 12, 13, 14, 15].map((seat) =>
        twin.staffApi("POST", `/orders/${order.id}/reseatings`, {
          tickets: [order.tickets[0].id],
          seats: [seat],
        })
      ),
    );
    assert.deepEqual(answers.map(({ status }) => status).sort(), [201, 409, 409, 409, 409]);
    assert.deepEqual(await takenOf(event), [(await valid(order))[0].placeId]);
  });

  await house.assertInvariants();
});
