import assert from "node:assert/strict";
import { confine, fit, toPlan, visibleBox, zoomAt } from "@/browser/seat_map/camera.ts";
import { nextToward } from "@/browser/seat_map/targets.ts";
import { theatrePlan } from "@/lib/demo/plans.ts";
import { distance } from "@/lib/venues/map_shapes.ts";

const bounds = { x: -500, y: 0, width: 2000, height: 1000 };
const size = { width: 400, height: 400 };

Deno.test("zooming keeps the point under the fingers still, also at the limit", () => {
  const view = fit(bounds, size);
  const offset = { x: 120, y: -40 };
  for (const factor of [2, 1000]) {
    const zoomed = zoomAt(view, offset, factor, bounds, size);
    assert.ok(zoomed.scale > view.scale);
    assert.ok(distance(toPlan(zoomed, offset), toPlan(view, offset)) < 1e-6);
  }
});

Deno.test("the plan cannot be dragged or zoomed out of sight", () => {
  assert.deepEqual(confine({ x: 9000, y: -9000, scale: 0.001 }, bounds, size), fit(bounds, size));
  const corner = visibleBox(confine({ x: 9000, y: -9000, scale: 2 }, bounds, size), size);
  assert.ok(corner.x < bounds.x + bounds.width - 100 && corner.y + corner.height > bounds.y + 100);
});

Deno.test("the arrow keys reach every seat of a curved theatre", () => {
  const { seats } = theatrePlan();
  const directions = [{ x: 1, y: 0 }, { x: -1, y: 0 }, { x: 0, y: 1 }, { x: 0, y: -1 }];
  const reached = new Set([seats[0]]);
  for (const seat of reached) {
    for (const direction of directions) reached.add(nextToward(seats, seat, direction) ?? seat);
  }
  assert.equal(reached.size, seats.length);
});
