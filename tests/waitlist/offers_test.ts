import assert from "node:assert/strict";
import { offerSeconds, serveWaitlists } from "@/lib/waitlist/serve.ts";
import { edit, tryReturn } from "@/tests/changes/helpers.ts";
import { countOf, NO_SWEEPS, times } from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { addParty, entryPath, entryStates, offerTo, soldOut } from "./helpers.ts";

Deno.test("freed seats", async (t) => {
  await using house = await openHouse({ ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const sweep = () => serveWaitlists(house.services);

  await t.step(
    "go in order to the parties that fit, together, and the public gets what is left",
    async () => {
      const { event, free } = await soldOut(house);
      await addParty(house, event, 6);
      const [pair, single] = [await addParty(house, event, 2), await addParty(house, event, 1)];
      await addParty(house, event, 2);
      await free(1, 2, 5, 10);
      assertRefused(await house.tryHold(event, [1]), 409, "seat_taken");
      assert.deepEqual(await entryStates(house, event), ["waiting", "offered", "offered", "waiting"]);
      assert.deepEqual([(await offerTo(house, pair)).seatIds, (await offerTo(house, single)).seatIds], [[
        1,
        2,
      ], [5]]);
      await house.hold(event, [10]);
    },
  );

  await t.step("move on when someone takes an offer and cancels, and the old offer stays dead", async () => {
    const { event, free } = await soldOut(house);
    const [first, second] = [await addParty(house, event, 2), await addParty(house, event, 2)];
    await free(3, 4);
    await sweep();
    const offer = await offerTo(house, first);
    const order = bodyOf(await house.tryCheckout(offer), 201);
    bodyOf(await tryReturn(house, order), 201);
    await sweep();
    assert.deepEqual(await entryStates(house, event), ["ordered", "offered"]);
    assert.equal((await house.tryCheckout(offer)).body.status, "refunded");
    assert.deepEqual((await offerTo(house, second)).seatIds, [3, 4]);
  });

  await t.step(
    "move on from an offer that lapses, is released, is given up unpaid or whose party leaves",
    async () => {
      const { event, free } = await soldOut(house, { allowOffline: true });
      const endings: ((offer: { id: string }, email: string) => Promise<unknown>)[] = [
        async ({ id }) => {
          await house.sql`
          with ended as (update holds set expires_at = now() where id = ${id})
          update places set held_until = now(), version = version + 1 where owner = ${id}`;
          await (await house.services.inventory.stockOf(event)).keeper.refresh("all");
        },
        ({ id }) => house.api("DELETE", `/holds/${id}`),
        async (offer) => {
          const order = bodyOf(await house.tryCheckout(offer, { payment: "offline" }), 201);
          await house.post(`/orders/${order.id}/payment`, { intent: "cancel" });
        },
        async (_, email) => house.post(await entryPath(house, email), { intent: "leave" }),
      ];
      const emails = [];
      for (let party = 0; party <= endings.length; party++) emails.push(await addParty(house, event, 1));
      await free(7);
      await sweep();
      for (const [turn, end] of endings.entries()) {
        const offer = await offerTo(house, emails[turn]);
        await end(offer, emails[turn]);
        assert.equal((await house.tryHold(event, [7])).status, 409);
        await sweep();
        assert.equal((await entryStates(house, event))[turn + 1], "offered");
        assert.notEqual((await house.tryCheckout(offer)).status, 201);
      }
      assert.deepEqual(await entryStates(house, event), ["lapsed", "lapsed", "lapsed", "left", "offered"]);
    },
  );

  await t.step("are offered apart if need be, but a wheelchair place never", async () => {
    const plan = gridPlan(1, 10);
    plan.seats[0].accessible = true;
    const event = await house.addEvent({ plan });
    await house.buy(event, [2, 4, 5, 6, 7, 8, 10]);
    await addParty(house, event, 3);
    const pair = await addParty(house, event, 2);
    await house.hold(event, [1]);
    assert.deepEqual((await offerTo(house, pair)).seatIds.sort(), [3, 9]);
    assert.deepEqual(await entryStates(house, event), ["waiting", "offered"]);
  });

  await t.step("are not offered during a pause, and a cancellation closes the list", async () => {
    const { event, free } = await soldOut(house);
    await addParty(house, event, 1);
    await edit(house, event, { status: "paused" });
    await free(1);
    await sweep();
    assert.deepEqual(await entryStates(house, event), ["waiting"]);
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/cancellation`, {}), 202);
    await sweep();
    assert.deepEqual(await entryStates(house, event), ["closed"]);
  });

  await house.assertInvariants();
});

Deno.test("two servers with their timers running", async (t) => {
  await using house = await openHouse();
  await using twin = await house.twin();

  await t.step("offer a freed seat without anyone asking for it", async () => {
    const { event, free } = await soldOut(house);
    const email = await addParty(house, event, 1);
    await free(4);
    assert.deepEqual((await offerTo(house, email)).seatIds, [4]);
  });

  await t.step("let no buyer in ahead of the list, and make each party one offer, in order", async () => {
    const { event, free } = await soldOut(house);
    for (let party = 0; party < 12; party++) await addParty(house, event, 1);
    const rush = () =>
      times(12, (index) => (index % 2 ? twin : house).tryHold(event, { best: { count: 1 } }));
    const answers = await times(
      4,
      async (wave) => (await Promise.all([rush(), free(2 * wave + 1, 2 * wave + 2)]))[0],
    );
    assert.equal(countOf([...answers.flat(), ...await rush()], 409), 60);
    assert.deepEqual(await entryStates(house, event), [
      ...Array(8).fill("offered"),
      ...Array(4).fill("waiting"),
    ]);
    assert.equal(
      (await house.sql`select from holds where event_id = ${event.id} and order_id is null`).length,
      8,
    );
  });

  await house.assertInvariants();
});

Deno.test("an offer lasts hours, less as the start nears, and never past it", () => {
  const minutesFor = (left: number) =>
    Math.round(offerSeconds({ startsAt: new Date(left * 60_000) }, 0) / 60);
  assert.deepEqual([30 * 1440, 480, 20, 5].map(minutesFor), [720, 120, 10, 5]);
  assert(offerSeconds({ startsAt: new Date(300_000) }, 0) < 300);
});
