import assert from "node:assert/strict";
import { makeOffer } from "@/browser/seat_map/offer.ts";
import { unpackRows } from "@/browser/seat_map/seats.ts";
import { arenaPlan, theatrePlan } from "@/lib/demo/plans.ts";
import { english } from "@/lib/i18n/english.ts";
import { mapData, MAX_DRAWN_SEATS, sectionData } from "@/lib/venues/map_data.ts";
import { outlineOf } from "@/lib/venues/map_shapes.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { block, hall, smallHall } from "./halls.ts";

/** Every seat as the browser will see it, in order of id. */
function unpacked(plan: Plan): ReturnType<typeof unpackRows>[number]["seats"] {
  const map = JSON.parse(JSON.stringify(mapData(plan)));
  return mapData(plan).sections.flatMap((_, index) => {
    const seats = sectionData(plan, index);
    return seats ? unpackRows(map, JSON.parse(JSON.stringify(seats))).flatMap((row) => row.seats) : [];
  }).sort((a, b) => a.id - b.id);
}

Deno.test("every seat reaches the browser with its id, name, category and position", () => {
  const oddNumbers = block("Stalls", 1, 3).map((seat, index) => ({
    ...seat,
    number: ["007", "1e3", "2b"][index],
  }));
  for (const plan of [theatrePlan(), arenaPlan(), hall(oddNumbers), hall(block("Field", 2, 4000))]) {
    const { categories } = mapData(plan);
    assert.deepEqual(
      unpacked(plan).map((
        seat,
      ) => [seat.id, seat.row.name, seat.number, categories[seat.category], seat.x, seat.y]),
      plan.seats.map((
        seat,
        at,
      ) => [at + 1, seat.row, seat.number, seat.category, Math.round(seat.x) + 0, Math.round(seat.y) + 0]),
    );
  }
});

Deno.test("standing places take the ids and the section index after the seats", () => {
  const { sections, placeCount } = mapData(smallHall());
  assert.deepEqual(sections.map(({ name, firstId, count }) => [name, firstId, count]), [["Stalls", 1, 20], [
    "Circle",
    21,
    10,
  ], ["Pit", 31, 5]]);
  assert.equal(placeCount, 35);
});

Deno.test("a big venue carries the seats of the open section only", () => {
  const plan = hall([...block("North", 40, 50), ...block("South", 40, 50, 2000)]);
  assert.deepEqual(mapData(plan).seats, []);
  assert.deepEqual(mapData(plan, 1).seats.map(({ index }) => index), [1]);
  for (const index of [2, 3, -1, 0.5, NaN]) {
    assert.equal(sectionData(plan, index), undefined);
    assert.deepEqual(mapData(plan, index).seats, []);
  }
});

Deno.test("a section too large to draw is cut up without moving any other section's index", () => {
  const map = mapData(hall([...block("Field", 70, 100), ...block("Box", 1, 4, 5000)]));
  const { sections } = makeOffer(english, map, {}).map;
  assert.deepEqual(sections.map(({ name }) => name), [
    "Field, part 1",
    "Box",
    "Pit",
    "Field, part 2",
    "Field, part 3",
  ]);
  assert.ok(sections.every(({ count }) => count <= MAX_DRAWN_SEATS));
});

Deno.test("a venue with standing places only has a map", () => {
  const { bounds, seats, sections } = mapData(hall([]));
  assert.deepEqual([seats, sections[0].firstId], [[], 1]);
  assert.ok(bounds.x < -300 && bounds.x + bounds.width > 200);
});

Deno.test("a companion seat is beside a wheelchair place, not across an aisle or in the next row", () => {
  const seats = block("Stalls", 2, 6).map((seat, index) => ({
    ...seat,
    x: seat.x + (index % 6 >= 3 ? 48 : 0),
    accessible: index === 2 || index === 5,
  }));
  assert.deepEqual(
    unpacked(hall(seats)).filter(({ access }) => access).map(({ id, access }) => [id, access]),
    [[2, "companion"], [3, "wheelchair"], [5, "companion"], [6, "wheelchair"]],
  );
});

Deno.test("a row's letter is left out where it would cover a neighbouring section's seat", () => {
  const right = block("Right", 1, 3).map((seat) => ({ ...seat, x: seat.x + 72 }));
  const { seats } = mapData(hall([...block("Left", 1, 3), ...right]));
  assert.deepEqual(seats.map(({ rows }) => rows[0].letters), [[-24, 100], [144, 100]]);
});

Deno.test("an outline does not cross itself when rows run in opposite directions", () => {
  const rows = [[{ x: 0, y: 0 }, { x: 100, y: 0 }], [{ x: 100, y: 30 }, { x: 0, y: 30 }]];
  assert.equal(outlineOf(rows), "M0 0 100 0 100 30 0 30z");
});
