import type { Point } from "@/lib/venues/layout/geometry.ts";
import type { Plan, PlanSeat } from "@/lib/venues/plan.ts";
import { curvedBay, fillRow, rowLetter, seatRow, spotsInRow, straightBay } from "./bays.ts";

/** Every row is an arc about this point, behind the stage. */
const FOCUS: Point = { x: 0, y: -520 };
const ROW_DEPTH = 31;
const AISLE = 52;
const STALLS_ROWS = 15;

/** Curved stalls, a circle and six boxes. Categories: Premium, Stalls, Circle, Box. */
export function theatrePlan(): Plan {
  return {
    stage: { x: -230, y: -80, width: 460, height: 90 },
    seats: [...stalls(), ...circle(), ...boxes()],
    standing: [],
  };
}

/** One row through three bays, so with two aisles. */
function arc(depth: number, aisleDegrees: number, wallDegrees: number): Point[] {
  return [[-wallDegrees, -aisleDegrees], [-aisleDegrees, aisleDegrees], [aisleDegrees, wallDegrees]]
    .flatMap(([from, to]) => fillRow(curvedBay(FOCUS, from, to), depth, AISLE));
}

function stalls(): PlanSeat[] {
  return Array.from({ length: STALLS_ROWS }, (_, row) => {
    const behindGangway = row >= 8;
    return seatRow(
      { section: "Stalls", row: rowLetter(row), category: behindGangway ? "Stalls" : "Premium" },
      arc(650 + row * ROW_DEPTH + (behindGangway ? 26 : 0), 12, 27),
      row === 0 ? 1 : row === 8 ? 2 : 0,
    );
  }).flat();
}

function circle(): PlanSeat[] {
  return Array.from({ length: 5 }, (_, row) =>
    seatRow(
      { section: "Circle", row: rowLetter(row), category: "Circle" },
      arc(1215 + row * ROW_DEPTH, 9, 24.5),
    )).flat();
}

/** The boxes follow the side walls, which fan out with the stalls. */
function boxes(): PlanSeat[] {
  return [-1, 1].flatMap((side) =>
    [0, 1, 2].flatMap((box) => {
      const middle = { x: side * (395 + box * 76), y: 10 + box * 150 };
      const wall = (along: number): Point => ({
        x: middle.x + side * along * 0.454,
        y: middle.y + along * 0.891,
      });
      const bay = straightBay(wall(-36), wall(36), side * 117);
      const section = `Box ${box + (side < 0 ? 1 : 4)}`;
      return [0, 1].flatMap((row) =>
        seatRow({ section, row: rowLetter(row), category: "Box" }, spotsInRow(bay, row * ROW_DEPTH, 3))
      );
    })
  );
}
