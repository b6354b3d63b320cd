import assert from "node:assert/strict";
import { assertNothingOverlaps, assertRefused, labels, planOf, read, seatAt } from "./fixtures.ts";

function seat(number: string | number, x: number, fields: object = {}): object {
  return { seat_number: number, position: { x, y: 0 }, category: "Gold", ...fields };
}

function zone(name: string, seats: object[], fields: object = {}): object {
  const rows = [{ row_number: "A", position: { x: 10, y: 20 }, seats }];
  return { name, position: { x: -100, y: 200 }, rows, ...fields };
}

function file(...zones: object[]): string {
  return JSON.stringify({ name: "Studio", categories: [{ name: "Gold" }], zones }, null, 1);
}

const PAIR = [seat("1", 0.5), seat(2, 25.5)];

Deno.test("a pretix seat stands at zone + row + seat position", async () => {
  const { plan, warnings } = await read(file(zone("Floor", PAIR)));
  assert.equal(plan.name, "Studio");
  assert.deepEqual(plan.seats.map(({ x, y, category }) => [x, y, category]), [
    [-89.5, 220, "Gold"],
    [-64.5, 220, "Gold"],
  ]);
  assert.deepEqual(warnings, []);
});

Deno.test("a row split over several objects becomes one, in the order of its seats", async () => {
  const rows = [[seat(3, 100), seat(4, 125)], PAIR].map((seats) => ({ row_number: "A", seats }));
  assert.deepEqual(labels(await planOf(file({ name: "F", rows }))), ["F/A/1", "F/A/2", "F/A/3", "F/A/4"]);
});

Deno.test("repeated guids, shared spots and unlisted categories keep every seat, and warn", async () => {
  const seats = [...PAIR, seat(3, 50, { seat_guid: "g" }), seat(4, 50, { seat_guid: "g", category: "Tin" })];
  const { plan, warnings } = await read(file(zone("Floor", seats)));
  assert.equal(plan.seats.length, 4);
  assert.match(warnings.join("\n"), /"Tin".*\n.*seat_guid.*\n.*one spot.*seat 3 and .*seat 4/);
});

Deno.test("a zone drawn over another is moved clear of it", async () => {
  const { plan, warnings } = await read(file(zone("Floor", PAIR), zone("Gallery", PAIR)));
  assertNothingOverlaps(plan);
  assert.equal(seatAt(plan, "Floor/A/1").y, 220);
  assert.match(warnings[0], /moved.*"Gallery"/);
});

Deno.test("the shape under a stage label is the stage, turned as drawn", async () => {
  const areas = [
    { shape: "circle", circle: { radius: 900 } },
    { shape: "polygon", polygon: "broken" },
    { shape: "rectangle", position: { x: -50, y: 0 }, rotation: 90, rectangle: { width: 100, height: 40 } },
    { shape: "text", position: { x: -70, y: 50 }, text: { text: "BÜHNE" } },
  ];
  const { stage } = await planOf(file(zone("Floor", PAIR, { areas })));
  assert.deepEqual(stage, { x: -190, y: 200, width: 40, height: 100 });
});

Deno.test("a pretix plan that leaves out what its schema requires still loads", async () => {
  const { plan, warnings } = await read('{"zones":[{"rows":[{"seats":[{},{"seat_number":"1"}]}]}]}');
  assert.deepEqual(labels(plan), ["Zone 1/1/2", "Zone 1/1/1"]);
  assert.match(warnings.join("\n"), /without a seat_number/);
  assertNothingOverlaps(plan);
});

Deno.test("two pretix seats with one name are an error that names both", () =>
  assertRefused(
    file(zone("Floor", [...PAIR, seat(1, 50)])),
    /seats\[2\]: Floor, row A, seat 1 .*seats\[0\]/,
  ));

Deno.test("broken JSON is refused with its line, and other JSON with its place", () => {
  assertRefused(
    '{\n"zones": [\n{"name": "Floor"},\n],\n"name": "Studio"}',
    /^Line 4: the JSON is not valid/,
  );
  assertRefused('{\n"zones": [],\n}', /^Line 3: the JSON is not valid/);
  assertRefused('{"zones": [\n', /ends too early/);
  assertRefused("[]", /not a pretix plan/);
  assertRefused(file(zone("F", [seat(1, 0, { position: { x: "far" } })])), /seats\[0\]: x is "far"/);
});
