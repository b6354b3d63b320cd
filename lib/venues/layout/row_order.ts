import type { PlanSeat } from "../plan.ts";
import { boundsOf, distance } from "./geometry.ts";
import { compareNames, type Row, type Section } from "./sections.ts";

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
 * What the order of a row without positions tells. A "regular" one rises, falls, or turns once with odd
 * numbers on one side and even on the other (5 3 1 2 4). A "listed" one is made of a few series, some of them
 * odd or even (1 3 5 2 4 6, or 5 3 1 101 102 2 4 6). A "sorted" one is an accident of sorting numbers as text.
 */
export function orderOfRow({ seats, standsAsListed }: Row): "regular" | "listed" | "sorted" | "jumbled" {
  const signs = seats.slice(1).map((seat, index) => Math.sign(compareNumbers(seat, seats[index])));
  if (changes(signs) === 0) return "regular";
  const numbers = seats.map((seat) => Number(seat.number));
  const hasTwoSides = changes(numbers.map((number) => number % 2)) === 1;
  if (changes(signs) === 1 && hasTwoSides) return "regular";
  if (standsAsListed) return "listed";
  if (seats.every((seat, index) => index === 0 || seats[index - 1].number < seat.number)) return "sorted";
  const steps = numbers.slice(1).map((number, index) => number - numbers[index]);
  const alternates = steps.some((step, index) => Math.abs(step) === 2 && step === steps[index - 1]);
  const seams = steps.filter((step, index) =>
    Math.abs(step) > 2 || (step !== steps[index - 1] && step !== steps[index + 1])
  );
  return (hasTwoSides && changes(signs) === 2) ||
      (alternates && seams.length <= Math.min(4, seats.length / 3))
    ? "listed"
    : "jumbled";
}

export function inStandingOrder(row: Row): Pick<Row, "seats" | "standsAsListed"> {
  const order = orderOfRow(row);
  const seats = order === "regular" || order === "listed" ? row.seats : byNumber(row.seats);
  return { seats, standsAsListed: order === "listed" };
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
