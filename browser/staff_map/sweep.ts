/** Which seats a drag, or the taking of a row, is meant for. */
import { BLOCKED } from "@/browser/seat_map/availability.ts";
import type { Scene } from "@/browser/seat_map/scene.ts";
import type { Row, Seat } from "@/browser/seat_map/seats.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";

/** Enough to take in the staggered seats of the next row, and not the neighbours in this one. */
const MARGIN = 0.55 * SEAT_PITCH;

/** The block with these two seats at its corners. Within a section it follows the rows, however they curve. */
export function seatsBetween(rows: Row[], from: Seat, to: Seat): Seat[] {
  const within = (value: number, a: number, b: number, margin = 0): boolean =>
    value >= Math.min(a, b) - margin && value <= Math.max(a, b) + margin;
  const spans = (seat: Seat, axis: "x" | "y"): boolean => within(seat[axis], from[axis], to[axis], MARGIN);
  const { seats } = from.row;
  if (from.row === to.row) return seats.filter((_, at) => within(at, seats.indexOf(from), seats.indexOf(to)));
  if (from.row.section !== to.row.section) {
    return rows.flatMap((row) => row.seats).filter((seat) => spans(seat, "x") && spans(seat, "y"));
  }
  const [first, last] = [seats[0], seats[seats.length - 1]];
  const along = Math.abs(last.x - first.x) >= Math.abs(last.y - first.y) ? "x" : "y";
  return rowsBetween(rows, from.row, to.row).flatMap((row) => row.seats).filter((seat) => spans(seat, along));
}

export function rowsBetween(rows: Row[], from: Row, to: Row): Row[] {
  if (from.section !== to.section) return [from];
  const [start, end] = [rows.indexOf(from), rows.indexOf(to)].sort((a, b) => a - b);
  return rows.slice(start, end + 1);
}

/**
 * A sale of many seats leaves wheelchair places and blocked seats for those they are kept for, unless it
 * starts from one.
 */
export function idsToTake({ offer, choice }: Scene, seats: Seat[], start?: Seat): number[] {
  const isBlocked = ({ id }: Seat): boolean => choice.states[id] === BLOCKED;
  const isWanted = (seat: Seat): boolean =>
    choice.seats.has(seat.id) ||
    (seat.access !== "wheelchair" || start?.access === "wheelchair") &&
      (!isBlocked(seat) || start !== undefined && isBlocked(start));
  return seats.filter((seat) => offer.mode !== "buy" || isWanted(seat)).map(({ id }) => id);
}
