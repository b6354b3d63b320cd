import assert from "node:assert/strict";
import { stadiumPlan } from "@/bench/stadium.ts";
import { arenaPlan, clubPlan, theatrePlan } from "@/lib/demo/plans.ts";
import { english } from "@/lib/i18n/english.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { rotate } from "@/lib/venues/layout/geometry.ts";
import { MAX_PLACES, type Plan, type PlanSeat } from "@/lib/venues/plan.ts";
import { checkPlan } from "@/lib/venues/plan_schema.ts";
import { assertNothingOverlaps } from "./fixtures.ts";

const STAGE = { x: 0, y: -500, width: 100, height: 50 };
const SEAT: PlanSeat = { section: "S", row: "A", number: "1", category: "S", x: 0, y: 0, accessible: false };

function drawing(...seats: Partial<PlanSeat>[]): Plan {
  return { stage: STAGE, seats: seats.map((seat) => ({ ...SEAT, ...seat })), standing: [] };
}

Deno.test("the demo halls keep every rule of a plan as they are", () => {
  for (const plan of [clubPlan(), theatrePlan(), arenaPlan()]) {
    assert.deepEqual(checkPlan(plan), { plan, warnings: [] });
    assertNothingOverlaps(plan);
    assert.ok(plan.seats.some((seat) => seat.accessible));
  }
});

Deno.test("a stadium has exactly the seats asked for, in even rows and three categories", () => {
  for (const size of [1_500, 1_502, 20_000]) {
    const plan = stadiumPlan(size);
    assert.equal(plan.seats.length, size);
    assert.equal(new Set(plan.seats.map((seat) => seat.category)).size, 3);
    const rows = Map.groupBy(plan.seats, (seat) => `${seat.section}/${seat.row}`);
    assert.ok(rows.values().every((row) => row.length % 2 === 0));
    assertNothingOverlaps(plan);
  }
});

Deno.test("a drawn horseshoe row is put in order, whatever its numbers, and nothing moves", () => {
  const row = Array.from({ length: 13 }, (_, index) => ({
    number: String(index * 5 % 13),
    ...rotate({ x: 0, y: 90 }, 120 - index * 20),
  }));
  const { plan } = checkPlan(drawing(...row.toSorted((a, b) => a.y - b.y)));
  assert.deepEqual(plan, drawing(...row));
});

Deno.test("a drawing's names are tidied, and seats on one spot are warned of", () => {
  const { plan, warnings } = checkPlan(drawing({ section: " S ", category: "" }, { number: "2" }));
  assert.deepEqual(plan.seats[0], SEAT);
  assert.match(english(warnings[0]), /one spot/);
});

Deno.test("a drawing is refused for what a file would be", () => {
  const area = { ...STAGE, section: "Floor", category: "", capacity: MAX_PLACES };
  const refusals: [unknown, RegExp][] = [
    [null, /^The plan: /],
    [drawing(), /no places/],
    [drawing({}, { x: 24 }), /S, row A, seat 1 is in the plan twice/],
    [drawing({ x: NaN }), /^Seat 1 of the drawing, x: /],
    [drawing({ row: "\0" }), /U\+0000/],
    [{ ...drawing({}), standing: [area] }, /limit is 200,000/],
    [{ ...drawing({}), standing: [{ ...area, section: "S", capacity: 1 }] }, /name of its own/],
  ];
  for (const [input, message] of refusals) {
    assert.throws(() => checkPlan(input), (error) => {
      assert.ok(error instanceof FileError, String(error));
      assert.match(english(error.text), message);
      return true;
    });
  }
});
