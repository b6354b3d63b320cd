import assert from "node:assert/strict";
import { openPlan, toPlan } from "@/browser/plan_editor/draft.ts";
import { mapData } from "@/lib/venues/map_data.ts";
import { checkPlan } from "@/lib/venues/plan_schema.ts";
import { assertNothingOverlaps, attempt, planOf } from "./fixtures.ts";

/** Ten seats in each of three rows, which follow each other by `step`. */
function stand(name: string, x: number, y: number, step = 30, fields: object = {}, category = "") {
  const seats = Array.from(
    { length: 10 },
    (_, at) => ({ seat_number: at + 1, position: { x: at * 25, y: 0 }, category }),
  );
  const rows = [0, 1, 2].map((at) => ({ row_number: at + 1, position: { x: 0, y: at * step }, seats }));
  return { name, position: { x, y }, rows, ...fields };
}

const file = (...zones: object[]) => JSON.stringify({ zones });
const COURT = { shape: "rectangle", position: { x: 0, y: 40 }, rectangle: { width: 225, height: 220 } };

Deno.test("sections that overlap in part, or in one seat, leave every seat free to tap", async () => {
  for (const [x, y] of [[175, 0], [130, 35], [225, 60]]) {
    const plan = await planOf(file(stand("Floor", 0, 0), stand("Side", x, y)));
    assert.equal(plan.seats.length, 60);
    assertNothingOverlaps(plan);
  }
});

Deno.test("a court is kept, through the editor too, and gets no stage", async () => {
  const label = { shape: "text", position: { x: 110, y: 150 }, text: { text: "Court" } };
  for (const areas of [[COURT], [COURT, label]]) {
    const plan = await planOf(file(stand("North", 0, 0, -30, { areas }), stand("South", 0, 300)));
    assert.deepEqual([plan.noStage, plan.stage], [true, { x: 0, y: 40, width: 225, height: 220 }]);
    assert.deepEqual(plan.shapes?.[0], { points: [0, 40, 225, 40, 225, 260, 0, 260] });
    assert.equal(mapData(plan).shapes?.length, areas.length);
    assert.deepEqual(checkPlan(toPlan(openPlan(plan))).plan, plan);
  }
});

Deno.test("stands that face each other face the middle, and others a stage before their first row", async () => {
  const facing = await planOf(file(stand("North", 0, 0, -30), stand("South", 0, 300)));
  assert.ok(facing.noStage && facing.stage.y > 0 && facing.stage.y < 300);
  const behind = await planOf(file(stand("Stalls", 0, 0), stand("Circle", 0, 300)));
  assert.ok(!behind.noStage && behind.stage.y < 0);
  const sideways = await planOf("section,row,seat,x,y\nS,1,1,9,0\nS,1,2,9,1\nS,2,1,8,0\nS,2,2,8,1");
  assert.ok(sideways.seats.every(({ x }) => x < sideways.stage.x));
});

Deno.test("staff are asked to name a category that has only a UUID", async () => {
  const id = "3f2b8c1e-7a44-4d0b-9c55-0e6f1a2b3c4d";
  const plan = file(stand("Floor", 0, 0, 30, {}, id));
  assert.deepEqual(Object.keys(attempt(plan).doubts), [`category:${id}`]);
  assert.equal((await planOf(plan, { [`category:${id}`]: "Gold" })).seats[0].category, "Gold");
});
