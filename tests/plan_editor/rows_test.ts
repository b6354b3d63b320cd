import assert from "node:assert/strict";
import { allSeats, type Draft, openPlan, rowsOf, toPlan } from "@/browser/plan_editor/draft.ts";
import { copySection, poseSection } from "@/browser/plan_editor/edits.ts";
import { nextNames } from "@/browser/plan_editor/next_names.ts";
import { findProblems } from "@/browser/plan_editor/problems.ts";
import { addRows, addSeats, backRow, renumberSeats } from "@/browser/plan_editor/row_edits.ts";
import { deleteSeats, seatsWhere } from "@/browser/plan_editor/seat_edits.ts";
import { theatrePlan } from "@/lib/demo/plans.ts";
import { Hall } from "@/lib/venues/hall.ts";
import { distance } from "@/lib/venues/layout/geometry.ts";
import { withKeys } from "@/lib/venues/match_plans.ts";
import { checkPlan } from "@/lib/venues/plan_schema.ts";
import { drawHall } from "./hall.ts";

const named = (draft: Draft, ...names: string[]) =>
  seatsWhere(draft, ({ row, number }) => names.includes(row + number));
const rows = (draft: Draft) =>
  rowsOf(allSeats(draft)).map((row) => `${row[0].row}: ${row.map(({ number }) => number).join(" ")}`);
const spot = (draft: Draft, name: string) => {
  const { x, y } = allSeats(draft).find(({ row, number }) => row + number === name)!;
  return { x, y };
};

Deno.test("added seats carry on the row's numbers and line, and others make way only if they must", () => {
  const hall = drawHall({ rowCount: 1, seatsPerRow: 4 });
  const longer = addSeats(hall, named(hall, "A4"), "right", 2);
  assert.deepEqual(rows(longer), ["A: 1 2 3 4 5 6"]);
  assert.deepEqual(spot(longer, "A6"), { ...spot(hall, "A4"), x: spot(hall, "A4").x + 48 });

  const squeezed = addSeats(hall, named(hall, "A2"), "right", 1);
  assert.deepEqual(rows(squeezed), ["A: 1 2 2a 3 4"]);
  assert.deepEqual([spot(squeezed, "A2a"), spot(squeezed, "A3")], [spot(hall, "A3"), spot(hall, "A4")]);

  const gapped = deleteSeats(hall, named(hall, "A2"));
  const mended = addSeats(gapped, named(gapped, "A3"), "left", 1);
  assert.deepEqual(toPlan(mended).seats, toPlan(hall).seats);

  const odd = drawHall({ rowCount: 1, seatsPerRow: 4, seatOrder: "odd_even" });
  assert.deepEqual(rows(addSeats(odd, named(odd, "A3"), "left", 2)), ["A: 7 5 3 1 2 4"]);
});

Deno.test("added rows are like their neighbour, and the rows behind make way only if they must", () => {
  const hall = drawHall({ seatsPerRow: 2 });
  const [section] = hall.sections;
  assert.deepEqual(rows(addRows(hall, backRow(section), "back", 2)).slice(2), ["C: 1 2", "D: 1 2", "E: 1 2"]);

  const squeezed = addRows(hall, { section, name: "B" }, "front", 1);
  assert.deepEqual(rows(squeezed), ["A: 1 2", "B-2: 1 2", "B: 1 2", "C: 1 2"]);
  assert.deepEqual(
    ["A1", "B-21", "B1"].map((name) => spot(squeezed, name)),
    ["A1", "B1", "C1"].map((name) => spot(hall, name)),
  );

  const gapped = deleteSeats(hall, named(hall, "B1", "B2"));
  const mended = addRows(gapped, { section: gapped.sections[0], name: "A" }, "back", 1);
  assert.deepEqual(toPlan(mended).seats, toPlan(hall).seats);
});

Deno.test("in a curved and turned section, additions keep the curve and the spacing", () => {
  const flat = drawHall({ seatsPerRow: 10 });
  const hall = poseSection(flat, flat.sections[0].id, { curveDegrees: 60, rotationDegrees: 30 });
  const wider = addSeats(hall, named(hall, "C10"), "right", 3);
  const grown = addRows(wider, backRow(wider.sections[0]), "back", 1);
  assert.ok(Math.abs(distance(spot(grown, "C12"), spot(grown, "C13")) - 24) < 0.5);
  assert.ok(Math.abs(distance(spot(grown, "C6"), spot(grown, "D6")) - 30) < 1);
  assert.ok(distance(spot(grown, "A1"), spot(hall, "A1")) < 0.1);
  assert.deepEqual(findProblems(grown), []);
});

Deno.test("seats are renumbered in each row, from either side", () => {
  const hall = drawHall({ rowCount: 2, seatsPerRow: 3 });
  const ids = named(hall, "A1", "A2", "A3", "B2", "B3");
  assert.deepEqual(rows(renumberSeats(hall, ids, { first: 2, step: 2, from: "right" })), [
    "A: 6 4 2",
    "B: 1 4 2",
  ]);
});

Deno.test("names go on in their series, or else are called after their neighbour", () => {
  const next = (name: string, before?: string, used: string[] = []) =>
    nextNames({ name, before, usualStep: 1 }, 2, used);
  assert.deepEqual(next("BB", "AA"), ["CC", "DD"]);
  assert.deepEqual(next("W9", "W8"), ["W10", "W11"]);
  assert.deepEqual(next("1", "2"), ["1a", "1b"]);
  assert.deepEqual(next("Loge", undefined, ["Loge-2"]), ["Loge-3", "Loge-4"]);
});

Deno.test("in a stored plan, every seat keeps its key and no addition or copy has one", () => {
  const stored = new Hall(1, theatrePlan());
  let draft = openPlan(withKeys(stored));
  for (const { id } of draft.sections) {
    const section = () => draft.sections.find((each) => each.id === id)!;
    draft = addSeats(draft, new Set([section().seats[0].id]), "left", 1);
    draft = addRows(draft, backRow(section()), "back", 1);
  }
  const { plan, keys } = checkPlan(toPlan(copySection(draft, draft.sections[0])));
  const kept = plan.seats.flatMap((seat, index) =>
    keys![index] ? [[keys![index], seat.section, seat.row, seat.number]] : []
  );
  assert.deepEqual(
    kept,
    stored.plan.seats.map(({ section, row, number }, index) => [index + 1, section, row, number]),
  );
});
