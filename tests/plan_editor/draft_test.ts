import assert from "node:assert/strict";
import * as fc from "fast-check";
import { allSeats, type Draft, openPlan, STAGE_ID, toPlan } from "@/browser/plan_editor/draft.ts";
import {
  addArea,
  changeBox,
  copySection,
  deleteItem,
  moveItem,
  poseSection,
  renameSection,
} from "@/browser/plan_editor/edits.ts";
import { curveTowards, place, type Pose, rotationTowards } from "@/browser/plan_editor/pose.ts";
import { findProblems } from "@/browser/plan_editor/problems.ts";
import { changeSeats, deleteSeats, moveSeats, seatsWhere } from "@/browser/plan_editor/seat_edits.ts";
import { english } from "@/lib/i18n/english.ts";
import { distance } from "@/lib/venues/layout/geometry.ts";
import { MAX_PLACES, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { checkPlan } from "@/lib/venues/plan_schema.ts";
import { drawHall } from "./hall.ts";

const SEEDED = { seed: 5, numRuns: 100 };

function posed(draft: Draft, pose: Partial<Pose>): Draft {
  return poseSection(draft, draft.sections[0].id, pose);
}

function messages(draft: Draft): string {
  return findProblems(draft).map((found) =>
    `${found.blocksSaving ? "Fix" : "Check"}: ${english(found.message)}`
  ).join(
    "\n",
  );
}

const drawnHalls = fc.record({
  rowCount: fc.integer({ min: 1, max: 8 }),
  seatsPerRow: fc.integer({ min: 1, max: 20 }),
  seatOrder: fc.constantFrom("left_to_right", "right_to_left", "odd_even", "running"),
  rotationDegrees: fc.integer({ min: -360, max: 360 }),
  curveDegrees: fc.integer({ min: 0, max: 180 }),
}).map(({ rotationDegrees, curveDegrees, ...section }) =>
  addArea(posed(drawHall(section, { name: "Balcony" }), { rotationDegrees, curveDegrees }), "Standing")
);

Deno.test("the server accepts a drawn plan as it is, and reopening changes nothing", async () => {
  await fc.assert(
    fc.property(drawnHalls, (draft) => {
      const plan = toPlan(draft);
      assert.deepEqual(checkPlan(JSON.parse(JSON.stringify(plan))).plan, plan);
      assert.deepEqual(toPlan(openPlan(plan)), plan);
    }),
    SEEDED,
  );
});

Deno.test("a plan of scattered seats opens unchanged, and moves as one piece", async () => {
  const coordinate = fc.integer({ min: -3000, max: 3000 }).map((value) => value / 7);
  const spots = fc.array(fc.record({ x: coordinate, y: coordinate }), { minLength: 1, maxLength: 12 });
  await fc.assert(
    fc.property(spots, (points) => {
      const blank = toPlan(drawHall({ rowCount: 3, seatsPerRow: 4 }));
      const plan = {
        ...blank,
        name: "Odd hall",
        seats: points.map((at, index) => ({ ...blank.seats[index], ...at })),
      };
      const draft = openPlan(plan);
      assert.deepEqual(toPlan(draft), plan);
      const moved = allSeats(moveItem(draft, draft.sections[0].id, { x: 50, y: -20 }));
      assert.ok(
        moved.every((seat, i) => distance(seat, { x: points[i].x + 50, y: points[i].y - 20 }) < 0.01),
      );
    }),
    SEEDED,
  );
});

Deno.test("a curved section bends towards the stage and keeps its seats apart", () => {
  const seats = allSeats(posed(drawHall({ rowCount: 1, seatsPerRow: 15 }), { curveDegrees: 90 }));
  assert.ok(seats[0].y < seats[7].y - SEAT_PITCH);
  assert.equal(seats[0].y, seats[14].y);
  assert.ok(seats.slice(1).every((seat, index) => Math.abs(distance(seat, seats[index]) - SEAT_PITCH) < 0.1));
});

Deno.test("a quarter turn clockwise puts the front row on the right, seat 1 on top", () => {
  const seats = allSeats(posed(drawHall({ rowCount: 2, seatsPerRow: 2 }), { rotationDegrees: 90 }));
  assert.deepEqual([seats[0].x - seats[2].x, seats[1].y - seats[0].y], [30, SEAT_PITCH]);
});

Deno.test("a saved section remembers its rotation and curve, and can be straightened", () => {
  const straight = drawHall({ rowCount: 5, seatsPerRow: 14 });
  for (const [rotationDegrees, curveDegrees] of [[0, 0], [30, 0], [0, 45], [-120, 100], [15, 180]]) {
    const reopened = openPlan(toPlan(posed(straight, { rotationDegrees, curveDegrees })));
    const { pose } = reopened.sections[0];
    assert.deepEqual([pose.rotationDegrees, pose.curveDegrees], [rotationDegrees, curveDegrees]);
    const seats = allSeats(posed(reopened, { rotationDegrees: 0, curveDegrees: 0 }));
    assert.ok(seats.every((seat, index) => distance(seat, allSeats(straight)[index]) < 0.2));
  }
});

Deno.test("a handle that is taken but not moved gives the angle that the section has", () => {
  const { pose } = posed(drawHall({}), { rotationDegrees: -40, curveDegrees: 70 }).sections[0];
  assert.equal(rotationTowards(pose, place(pose, { x: 0, y: -pose.depth / 2 })), -40);
  assert.equal(curveTowards(pose, place(pose, { x: pose.width / 2, y: -pose.depth / 2 })), 70);
});

Deno.test("changing, moving and deleting seats of a curved section leaves the others alone", () => {
  const draft = posed(drawHall({}), { curveDegrees: 60, rotationDegrees: 10 });
  const ids = seatsWhere(draft, (seat) => seat.row === "A");
  const [first, ...rest] = allSeats(draft);
  const changed = moveSeats(changeSeats(draft, ids, { category: "Best", accessible: true }), ids, {
    x: 0,
    y: -12,
  });
  const [moved] = allSeats(changed);
  assert.deepEqual([moved.category, moved.accessible, Math.round(first.y - moved.y)], ["Best", true, 12]);
  assert.deepEqual(allSeats(changed).slice(6), rest.slice(5));
  assert.deepEqual(allSeats(deleteSeats(draft, ids)), rest.slice(5));
  assert.deepEqual(deleteSeats(draft, seatsWhere(draft, () => true)).sections, []);
});

Deno.test("additions and copies get a free spot, a free name and seats of their own", () => {
  const hall = addArea(addArea(drawHall({}, { name: "Balcony" }), "Standing"), "Standing");
  const draft = copySection(hall, hall.sections[0]);
  assert.equal(messages(draft), "");
  assert.equal(draft.sections[2].name, "Stalls 2");
  assert.equal(seatsWhere(draft, () => true).size, 54);
});

Deno.test("the stage can be neither deleted nor sized to nothing", () => {
  const { stage } = deleteItem(changeBox(drawHall({}), STAGE_ID, { width: -50, height: 90 }), STAGE_ID);
  assert.deepEqual([stage.width, stage.height], [SEAT_PITCH, 90]);
});

Deno.test("an empty or oversized plan and repeated names block saving", () => {
  const draft = addArea(drawHall({}), "Standing");
  const second = seatsWhere(draft, (seat) => seat.row === "B" && seat.number === "2");
  assert.match(messages(drawHall()), /^Fix: The plan is empty/);
  assert.match(
    messages({ ...draft, areas: [{ ...draft.areas[0], capacity: MAX_PLACES }] }),
    /^Fix: .*200,018/,
  );
  assert.match(messages(renameSection(draft, draft.sections[0].id, "Standing")), /^Fix: The name “Standing”/);
  assert.match(
    messages(changeSeats(draft, second, { number: "1" })),
    /^Fix: Stalls, row B has 2 seats numbered 1/,
  );
});

Deno.test("seats on top of others or on the stage are pointed out, and can still be saved", () => {
  const draft = drawHall({}, { name: "Balcony" });
  assert.equal(
    messages(posed(draft, { y: draft.sections[1].pose.y - 60 })),
    "Check: 12 seats in Stalls and Balcony are on top of one another.",
  );
  assert.equal(
    messages(posed(draft, { y: 90 })),
    "Check: 6 seats in Stalls are on the stage or in a standing area.",
  );
});
