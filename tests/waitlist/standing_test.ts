import assert from "node:assert/strict";
import { NO_SWEEPS } from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { addParty, offerTo, soldOut } from "./helpers.ts";

Deno.test("standing places go to the waitlist first, with a seat if a party needs both", async () => {
  await using house = await openHouse({ ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const floor = { section: "Floor", category: "Floor", capacity: 6, x: 0, y: 200, width: 99, height: 99 };
  const { event, free } = await soldOut(house, { plan: { ...gridPlan(1, 4), standing: [floor] } });
  const [first, second] = [await addParty(house, event, 2), await addParty(house, event, 2)];

  await free(5, 6);
  assertRefused(await house.tryHold(event, { best: { count: 1 } }), 409, "sold_out");
  const offer = await offerTo(house, first);
  assert.deepEqual(offer.seatIds.toSorted(), [5, 6]);
  bodyOf(await house.tryCheckout(offer), 201);

  await free(1, 7);
  assertRefused(await house.tryHold(event, { best: { count: 1 } }), 409, "sold_out");
  assert.deepEqual((await offerTo(house, second)).seatIds.toSorted(), [1, 7]);
  await house.assertInvariants();
});
