import assert from "node:assert/strict";
import { countOf, times, tryRefund } from "@/tests/payments/helpers.ts";
import { openHouse } from "@/tests/support/house.ts";
import {
  anotherDate,
  type Bought,
  idsOf,
  statesOf,
  tryExchange,
  tryReturn,
  tryScan,
  tryTransfer,
} from "./helpers.ts";

const ROUNDS = 8;

Deno.test("changes that race, on two servers,", async (t) => {
  await using house = await openHouse();
  await using twin = await house.twin();

  await t.step("let two buyers go for each other's seats, and each ends with one", async () => {
    const event = await house.addEvent();
    const dates = [event, await anotherDate(house, event)];
    await times(ROUNDS, async (round) => {
      const seats = [0, 1].map((side) => ({ date: dates[side * round % 2], id: 1 + round * 4 + side }));
      const orders: Bought[] = await times(2, (side) => house.buy(seats[side].date, [seats[side].id]));
      const moved = await times(2, async (side) => {
        const server = side ? twin : house;
        const { date, id } = seats[1 - side];
        const direct = await server.tryHold(date, [id]);
        // The other's seat is taken until they have left it, so step aside, beside it.
        const hold = direct.status === 201 ? direct.body : await server.hold(date, [id + 2]);
        const aside = await tryExchange(server, orders[side], hold);
        assert.equal(aside.status, 201, aside.text);
        const again = await server.tryHold(date, [id]);
        return again.status === 201 ? await tryExchange(server, aside.body, again.body) : aside;
      });
      assert.equal(countOf(moved, 201), 2);
      for (const order of orders) assert.deepEqual(await statesOf(house, order), ["void"]);
      for (const { body } of moved) assert.deepEqual(await statesOf(house, body), ["valid"]);
    });
    const [{ valid }] = await house.sql`select count(*) as valid from tickets where status = 'valid'`;
    assert.equal(valid, 2 * ROUNDS);
  });

  const rivals: Record<
    string,
    (event: { slug: string }, order: Bought, spare: number) => Promise<{ status: number }>
  > = {
    "a refund": (_, order) => tryRefund(twin, order, { tickets: idsOf(order) }),
    "a scan": (event, order) => tryScan(twin, event, order.tickets[0]),
    "a return": (_, order) => tryReturn(twin, order),
    "a transfer": (_, order) => tryTransfer(twin, order),
    "another exchange": async (event, order, spare) =>
      tryExchange(twin, order, await twin.hold(event, [spare])),
  };
  for (const [name, rival] of Object.entries(rivals)) {
    await t.step(`let either an exchange or ${name} have the ticket, never both`, async () => {
      const event = await house.addEvent({ allowReturns: true });
      await times(ROUNDS, async (round) => {
        const order = await house.buy(event, [1 + round]);
        const hold = await house.hold(event, [11 + round]);
        const answers = await Promise.all([tryExchange(house, order, hold), rival(event, order, 21 + round)]);
        assert.match(answers.map(({ status }) => status).sort().join(), /^201,(409|422)$/);
      });
    });
  }

  await t.step("never spend twice what an exchange and a goodwill refund both reach for", async () => {
    const event = await house.addEvent();
    await times(ROUNDS, async (round) => {
      const order = await house.buy(event, [1 + round]);
      const hold = await house.hold(event, [11 + round]);
      const [exchange, refund] = await Promise.all([
        tryExchange(house, order, hold),
        tryRefund(twin, order, { amount: 1000 }),
      ]);
      const [{ paid }] = await house.sql`
        select coalesce(sum(amount), 0) as paid from ledger where order_id = ${exchange.body.id} and kind = 'payment'`;
      assert.deepEqual([refund.status, paid], refund.status === 201 ? [201, 1000] : [409, 0]);
    });
  });

  await t.step("never show a seat as free while its ticket is being transferred", async () => {
    const event = await house.addEvent();
    const order = await house.buy(event, [1]);
    const [transfers, claims] = await Promise.all([
      times(4, (index) => tryTransfer(house, order, `friend${index}@example.org`)),
      times(10, () => twin.tryHold(event, [1])),
    ]);
    assert.deepEqual([countOf(transfers, 201), countOf(transfers, 409), countOf(claims, 409)], [1, 3, 10]);
  });

  await house.assertInvariants();
});
