import { distance, type Point, rounded } from "@/lib/venues/layout/geometry.ts";
import { type PlanSeat, SEAT_PITCH } from "@/lib/venues/plan.ts";

/**
 * A strip of floor between two aisles. Its rows follow the line `from`–`to` at some depth, in a direction
 * that turns from one angle to the other: 0° is down the map, and 90° to the right.
 */
export interface Bay {
  from: Point;
  to: Point;
  fromDegrees: number;
  toDegrees: number;
}

export function straightBay(from: Point, to: Point, degrees: number): Bay {
  return { from, to, fromDegrees: degrees, toDegrees: degrees };
}

export function curvedBay(centre: Point, fromDegrees: number, toDegrees: number): Bay {
  return { from: centre, to: centre, fromDegrees, toDegrees };
}

function rowLength(bay: Bay, depth: number): number {
  return distance(bay.from, bay.to) + depth * (bay.toDegrees - bay.fromDegrees) * Math.PI / 180;
}

/** How many seats a row holds when it leaves half an aisle at each end. */
export function seatsThatFit(bay: Bay, depth: number, aisle: number): number {
  return Math.floor((rowLength(bay, depth) - aisle) / SEAT_PITCH + 1.001);
}

/** Evenly spaced spots in the middle of a row. */
export function spotsInRow(bay: Bay, depth: number, count: number): Point[] {
  return Array.from({ length: count }, (_, index) => {
    const share = 0.5 + (index - (count - 1) / 2) * SEAT_PITCH / rowLength(bay, depth);
    const between = (from: number, to: number): number => from + (to - from) * share;
    const angle = between(bay.fromDegrees, bay.toDegrees) * Math.PI / 180;
    return rounded({
      x: between(bay.from.x, bay.to.x) + depth * Math.sin(angle),
      y: between(bay.from.y, bay.to.y) + depth * Math.cos(angle),
    });
  });
}

export function fillRow(bay: Bay, depth: number, aisle: number): Point[] {
  return spotsInRow(bay, depth, seatsThatFit(bay, depth, aisle));
}

/** Numbers the spots from 1. The outermost `wheelchairs` at each end are wheelchair places. */
export function seatRow(
  names: Pick<PlanSeat, "section" | "row" | "category">,
  spots: Point[],
  wheelchairs = 0,
): PlanSeat[] {
  return spots.map(({ x, y }, index) => ({
    section: names.section,
    row: names.row,
    number: String(index + 1),
    category: names.category,
    x,
    y,
    accessible: Math.min(index, spots.length - 1 - index) < wheelchairs,
  }));
}

/** Theatres skip I and O, which read as digits. */
export function rowLetter(index: number): string {
  return "ABCDEFGHJKLMNPQRSTUVWXYZ"[index];
}

/**
 * The bays of a horseshoe that opens towards the top: down the left, round the end and up the right.
 * The straights run from y = 0 to `length`, at x = ±`halfWidth`.
 */
export function horseshoeBays(
  halfWidth: number,
  length: number,
  counts: { side: number; corner: number; end: number },
): Bay[] {
  const split = (count: number, bay: (start: number, end: number) => Bay): Bay[] =>
    Array.from({ length: count }, (_, index) => bay(index / count, (index + 1) / count));
  const straight = (count: number, at: (share: number) => Point, degrees: number): Bay[] =>
    split(count, (start, end) => straightBay(at(start), at(end), degrees));
  const corner = (x: number, degrees: number): Bay[] =>
    split(
      counts.corner,
      (start, end) => curvedBay({ x, y: length }, degrees + 90 * start, degrees + 90 * end),
    );
  return [
    ...straight(counts.side, (share) => ({ x: -halfWidth, y: length * share }), -90),
    ...corner(-halfWidth, -90),
    ...straight(counts.end, (share) => ({ x: halfWidth * (2 * share - 1), y: length }), 0),
    ...corner(halfWidth, 0),
    ...straight(counts.side, (share) => ({ x: halfWidth, y: length * (1 - share) }), 90),
  ];
}
