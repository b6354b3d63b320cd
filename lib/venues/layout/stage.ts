import { type Rectangle, SEAT_PITCH, type StandingArea } from "../plan.ts";
import { boundsOf, centreOf, rounded } from "./geometry.ts";
import { compareNames, seatsOf, type Section } from "./sections.ts";

export const STAGE_GAP = 3 * SEAT_PITCH;

export function stageSize(houseWidth: number): { width: number; height: number } {
  const width = Math.round(Math.max(6 * SEAT_PITCH, houseWidth * 0.55));
  return { width, height: Math.round(Math.min(Math.max(2 * SEAT_PITCH, width / 6), 20 * SEAT_PITCH)) };
}

/** A stage for a drawing that has none: on top, unless the rows are clearly counted from the bottom. */
export function stageFacing(sections: Section[], standing: StandingArea[]): Rectangle {
  const seats = seatsOf(sections);
  const house = boundsOf([...seats, ...standing]);
  const { width, height } = stageSize(house.width);
  const isBelow = standing.length === 0 &&
    seatsOf(sections.filter(countsUpwards)).length > seats.length * 0.75;
  const y = isBelow ? house.y + house.height + STAGE_GAP : house.y - STAGE_GAP - height;
  return rounded({ x: centreOf(house).x - width / 2, y, width, height });
}

function countsUpwards({ rows }: Section): boolean {
  const sorted = rows.toSorted((a, b) => compareNames(a.name, b.name));
  const [first, last] = [sorted[0], sorted[sorted.length - 1]].map((row) => centreOf(boundsOf(row.seats)));
  return first.y - last.y > Math.abs(first.x - last.x);
}
