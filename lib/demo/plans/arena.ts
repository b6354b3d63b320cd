import type { Plan, PlanSeat } from "@/lib/venues/plan.ts";
import { fillRow, horseshoeBays, rowLetter, seatRow } from "./bays.ts";

const HALF_WIDTH = 380;
const LENGTH = 1140;
const ROW_DEPTH = 30;
const AISLE = 68;

const TIERS = [
  { category: "Lower tier", firstSection: 101, depth: 230, rows: 13, corner: 2, wheelchairs: 1 },
  { category: "Upper tier", firstSection: 201, depth: 710, rows: 12, corner: 3, wheelchairs: 0 },
];

/** Two tiers around a standing floor. Categories: Front standing, Standing, Lower tier, Upper tier. */
export function arenaPlan(): Plan {
  return {
    stage: { x: -420, y: -150, width: 840, height: 220 },
    seats: TIERS.flatMap(tierSeats),
    standing: [
      {
        section: "Front pit",
        category: "Front standing",
        capacity: 400,
        x: -490,
        y: 130,
        width: 980,
        height: 320,
      },
      { section: "Floor", category: "Standing", capacity: 1100, x: -490, y: 480, width: 980, height: 740 },
    ],
  };
}

function tierSeats(
  { category, firstSection, depth, rows, corner, wheelchairs }: typeof TIERS[number],
): PlanSeat[] {
  return horseshoeBays(HALF_WIDTH, LENGTH, { side: 3, corner, end: 2 }).flatMap((bay, index) =>
    Array.from({ length: rows }, (_, row) =>
      seatRow(
        { section: String(firstSection + index), row: rowLetter(row), category },
        fillRow(bay, depth + row * ROW_DEPTH, AISLE),
        row === rows - 1 ? wheelchairs : 0,
      )).flat()
  );
}
