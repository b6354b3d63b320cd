import assert from "node:assert/strict";
import { assertNothingOverlaps, assertRefused, planOf, read, rowsOf, seatAt } from "./fixtures.ts";

const categories = { list: [{ key: 1, label: "Gold" }, { key: 2, label: "Access", accessible: true }] };
const chart = (subChart: object) => JSON.stringify({ name: "Club", categories, subChart });
const seats = (y: number, ...more: object[]) =>
  more.map((fields, at) => ({ x: 10 + 20 * at, y, label: `${at + 1}`, ...fields }));
const row = (label: string, y: number) => ({
  label,
  seats: seats(y, { categoryKey: null }, { categoryKey: 2 }),
});

function section(label: string, x: number) {
  const points = [[0, 0], [60, 0], [60, 60], [0, 60]].map(([right, y]) => ({ x: x + right, y }));
  return {
    label,
    categoryKey: 1,
    points,
    topLeft: { x, y: 0 },
    subChart: { width: 61, rows: [row("A", 10)] },
  };
}

Deno.test("a seats.io chart gives its sections, rows, tables and standing areas", async () => {
  const { plan, warnings } = await read(chart({
    sections: [section("West", 0), section("East", 200)],
    tables: [{
      label: "T1",
      center: { x: 20, y: 220 },
      radius: 12,
      seats: seats(200, {}, {}, { disabled: true }),
    }],
    generalAdmissionAreas: [{
      label: "Floor",
      capacity: 90,
      categoryKey: 1,
      center: { x: 300, y: 300 },
      radius1: 40,
      radius2: 30,
    }],
    shapes: [{ label: "Stage", center: { x: 120, y: -80 }, width: 100, height: 40 }],
  }));
  assert.deepEqual([plan.name, warnings], ["Club", []]);
  assert.equal(rowsOf(plan), "Hall T1: 1 2 | West A: 1 2 | East A: 1 2");
  assert.deepEqual(plan.seats.slice(2, 4).map((seat) => [seat.category, seat.accessible]), [["Gold", false], [
    "Access",
    true,
  ]]);
  assert.equal(seatAt(plan, "East/A/1").x - seatAt(plan, "West/A/1").x, 240);
  assert.deepEqual(plan.standing.map((area) => [area.section, area.category, area.capacity]), [[
    "Floor",
    "Gold",
    90,
  ]]);
  assert.deepEqual([plan.stage.width, plan.shapes?.map(({ label }) => label)], [120, ["T1"]]);
  assertNothingOverlaps(plan);
});

Deno.test("a chart's floors are drawn one behind the other", async () => {
  const subChartFloors = [{ sections: [section("Down", 0)] }, { chart: { sections: [section("Up", 0)] } }];
  const { plan, warnings } = await read(JSON.stringify({ categories, subChartFloors }));
  assert.deepEqual([rowsOf(plan), warnings], ["Down A: 1 2 | Up A: 1 2", []]);
  assertNothingOverlaps(plan);
});

Deno.test("what Usher sells otherwise than seats.io is warned of, and an area needs a capacity", async () => {
  const { plan, warnings } = await read(chart({
    tables: [{ label: "T1", bookAsAWhole: true, seats: seats(0, { label: "?" }, { label: "?" }) }],
    booths: [{ label: "B1", center: { x: 100, y: 100 }, width: 30, height: 30 }],
  }));
  assert.equal(rowsOf(plan), "Hall T1: 1 2 | Hall B1: 1");
  assert.match(warnings.join("\n"), /booked whole.*\n.*without a label.*\n.*booths/);
  assertRefused(
    chart({ generalAdmissionAreas: [{ label: "Pit" }] }),
    /Areas\[0\]: the area "Pit" has no capacity/,
  );
  assert.equal(
    (await planOf(chart({ generalAdmissionAreas: [{ label: "Pit", capacity: 5 }] }))).standing.length,
    1,
  );
});
