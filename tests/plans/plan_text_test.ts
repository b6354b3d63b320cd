import assert from "node:assert/strict";
import { setImmediate } from "node:timers";
import { mapData } from "@/lib/venues/map_data.ts";
import { openPlan } from "@/lib/venues/open_plan.ts";
import { gridPlan } from "../support/plans.ts";

Deno.test("a large plan that is opened in turns is the same, whatever its names hold", async () => {
  const { seats, ...rest } = gridPlan(100, 100);
  const names = ['},{"x', "},{", "}]", '}],"standing', '","seats":[{', "\\"];
  seats.forEach((seat, index) => seat.category = names[index % names.length]);
  for (const plan of [{ name: ',"seats":[{', seats, ...rest }, { ...rest, seats }]) {
    const opening = openPlan(JSON.stringify(plan));
    assert.equal(
      await Promise.race([opening, new Promise((resolve) => setImmediate(resolve, "a turn"))]),
      "a turn",
    );
    assert.deepEqual(await opening, plan);
    assert.deepEqual(mapData(await opening), mapData(plan));
  }
});
