import assert from "node:assert/strict";
import { edit } from "@/tests/changes/helpers.ts";
import { tryRefund } from "@/tests/payments/helpers.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";

Deno.test("those who wait hear when every place is sold, and when one comes back", async () => {
  await using house = await openHouse();
  const event = await house.addEvent({ plan: gridPlan(1, 2) });
  const hold = await house.hold(event, [1, 2]);
  await edit(house, event, { waitingRoom: true, admitPerMinute: 0 });
  const { id, soldOut } = bodyOf(await house.api("POST", `/events/${event.slug}/queue`, {}), 201);
  assert.equal(soldOut, false, "held places may yet come back");
  const forgetAnswer = () => edit(house, event, {});
  const poll = async () => bodyOf(await house.api("GET", `/queue/${id}`), 200);

  const order = bodyOf(await house.tryCheckout(hold), 201);
  await forgetAnswer();
  assert.equal((await poll()).soldOut, true);
  bodyOf(await tryRefund(house, order, { tickets: [order.tickets[0].id] }), 201);
  await forgetAnswer();
  const later = await poll();
  assert.deepEqual([later.soldOut, later.position], [false, 1]);
});
