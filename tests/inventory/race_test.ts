import assert from "node:assert/strict";
import postgres from "postgres";
import { Client } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { spawnUsher } from "../support/process.ts";

/** 300 baskets of three neighbours in 40 seats. Every other buyer names theirs backwards. */
const BASKETS = Array.from({ length: 300 }, (_, buyer) => {
  const first = 1 + (buyer * 7) % 38;
  const seats = [first, first + 1, first + 2];
  return buyer % 2 ? seats.toReversed() : seats;
});

function wonTwice(won: number[][]) {
  return won.flat().filter((seat, index, all) => all.indexOf(seat) < index);
}

Deno.test("300 buyers racing for overlapping seats each get all of theirs or none", async () => {
  await using house = await openHouse();
  await using twin = await house.twin();
  const event = await house.addEvent({ plan: gridPlan(1, 40) });

  const answers = await Promise.all(
    BASKETS.map((seats, buyer) => (buyer % 4 < 2 ? house : twin).tryHold(event, seats)),
  );

  assert.deepEqual(new Set(answers.map(({ status }) => status)), new Set([201, 409]));
  const holds = answers.filter(({ status }) => status === 201).map(({ body }) => body);
  assert.deepEqual(wonTwice(holds.map((hold) => hold.seats.map((seat: { id: number }) => seat.id))), []);
  const owners = await house.sql`select owner, count(*) from places where owner is not null group by owner`;
  assert.deepEqual(
    new Map(owners.map(({ owner, count }) => [owner, count])),
    new Map(holds.map(({ id }) => [id, 3])),
  );
  await house.assertInvariants();
});

Deno.test("control: the same race oversells when a claim takes no locks", async () => {
  await using house = await openHouse();
  const event = await house.addEvent({ plan: gridPlan(1, 40) });
  const connections = 12;
  await using sql = postgres(house.environment.DATABASE_URL, { max: connections });

  // The first buyers all look before any of them writes, so that the outcome does not rest on timing.
  const allHaveLooked = Promise.withResolvers<void>();
  let looked = 0;
  const won = await Promise.all(BASKETS.map((seats) =>
    sql.begin(async (tx) => {
      const free =
        await tx`select from places where event_id = ${event.id} and id = any(${seats}) and state = 'free'`;
      if (++looked === connections) allHaveLooked.resolve();
      await allHaveLooked.promise;
      if (free.length < seats.length) return [];
      const owner = crypto.randomUUID();
      for (const id of seats.toSorted((a, b) => a - b)) {
        await tx`update places set state = 'held', owner = ${owner}, held_until = now() + interval '10 minutes'
          where event_id = ${event.id} and id = ${id}`;
      }
      return seats;
    })
  ));
  assert.notDeepEqual(wonTwice(won), []);
});

Deno.test("a race over three processes sells each seat exactly once", async () => {
  await using house = await openHouse();
  const event = await house.addEvent({ plan: gridPlan(15, 20) });
  const processes = await Promise.all([1, 2, 3].map(() => spawnUsher(house.environment)));
  await using _ = {
    [Symbol.asyncDispose]: async () => void await Promise.all(processes.map(({ stop }) => stop())),
  };

  const sold: number[] = [];
  await Promise.all(Array.from({ length: 30 }, async (_, buyer) => {
    const client = new Client(processes[buyer % 3].url, house.token);
    for (let turn = 0, count = 2; count > 0; turn++) {
      const seat = 1 + (buyer * 5 + turn * 31) % 299;
      const held = await client.tryHold(event, turn % 2 ? [seat + 1, seat] : { best: { count } });
      if (held.body.code === "sold_out") count--;
      if (held.status === 409) continue;
      assert.equal(held.status, 201, held.text);
      const order = await new Client(processes[(buyer + turn) % 3].url, house.token).tryCheckout(held.body);
      assert.equal(order.status, 201, order.text);
      sold.push(...order.body.tickets.map((ticket: { seatId: number }) => ticket.seatId));
    }
  }));

  assert.deepEqual(sold.sort((a, b) => a - b), Array.from({ length: 300 }, (_, index) => index + 1));
  await house.assertInvariants();
});
