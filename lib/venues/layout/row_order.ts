import type { PlanSeat } from "../plan.ts";
import { boundsOf, distance } from "./geometry.ts";
import { compareNames, type Section } from "./sections.ts";

/** Puts each row's seats in the order in which they stand, whether the row is straight or a horseshoe. */
export function sortRowsByPosition(sections: Section[]): void {
  for (const row of sections.flatMap((section) => section.rows)) {
    if (neverTurnsBack(row.seats)) continue;
    const orders = [row.seats, alongLongerSide(row.seats), byNumber(row.seats), aroundCentre(row.seats)];
    const lengths = orders.map(walkLength);
    const shortest = Math.min(...lengths);
    row.seats = orders.find((_, index) => lengths[index] <= shortest * 1.000001) ?? row.seats;
  }
}

/**
 * The order of seats that have no positions. A list that rises, falls, or turns once with odd numbers on
 * one side and even on the other (5 3 1 2 4) tells how they stand; any other order is an accident.
 */
export function inStandingOrder(seats: PlanSeat[]): PlanSeat[] {
  const steps = seats.slice(1).map((seat, index) => Math.sign(compareNumbers(seat, seats[index])));
  if (changes(steps) === 0) return seats;
  const isOddsAndEvens = changes(steps) === 1 && changes(seats.map((seat) => Number(seat.number) % 2)) === 1;
  return isOddsAndEvens ? seats : byNumber(seats);
}

function changes(values: number[]): number {
  return values.filter((value, index) => index > 0 && value !== values[index - 1]).length;
}

function compareNumbers(a: PlanSeat, b: PlanSeat): number {
  return Number(a.number) - Number(b.number) || compareNames(a.number, b.number);
}

function byNumber(seats: PlanSeat[]): PlanSeat[] {
  return seats.toSorted(compareNumbers);
}

function neverTurnsBack(seats: PlanSeat[]): boolean {
  return seats.slice(2).every((next, index) => {
    const [before, seat] = [seats[index], seats[index + 1]];
    return (seat.x - before.x) * (next.x - seat.x) + (seat.y - before.y) * (next.y - seat.y) > 0;
  });
}

function walkLength(seats: PlanSeat[]): number {
  return seats.slice(1).reduce((sum, seat, index) => sum + distance(seat, seats[index]), 0);
}

function alongLongerSide(seats: PlanSeat[]): PlanSeat[] {
  const { width, height } = boundsOf(seats);
  return seats.toSorted((a, b) => width >= height ? a.x - b.x : a.y - b.y);
}

/** By angle, starting after the widest opening. */
function aroundCentre(seats: PlanSeat[]): PlanSeat[] {
  const x = seats.reduce((sum, seat) => sum + seat.x, 0) / seats.length;
  const y = seats.reduce((sum, seat) => sum + seat.y, 0) / seats.length;
  const ring = seats.map((seat) => ({ seat, angle: Math.atan2(seat.y - y, seat.x - x) }))
    .sort((a, b) => b.angle - a.angle).map(({ seat }) => seat);
  const gaps = ring.map((seat, index) => distance(seat, ring.at(index - 1) ?? seat));
  const start = gaps.reduce((widest, gap, index) => gap > gaps[widest] ? index : widest, 0);
  return [...ring.slice(start), ...ring.slice(0, start)];
}
