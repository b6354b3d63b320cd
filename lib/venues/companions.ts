import type { Hall } from "./hall.ts";
import { distance, type Point } from "./map_shapes.ts";
import { SEAT_PITCH } from "./plan.ts";

/** By the id of each companion seat, those of the one or two wheelchair places that it stands next to. */
export type Companions = ReadonlyMap<number, number[]>;

/** Farther apart than this, two seats have an aisle between them. */
const REACH = 1.75 * SEAT_PITCH;

/** For neighbours in a row. The map knows only whole units, and must come to the same answer. */
export function sitTogether(a: Point, b: Point): boolean {
  const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
  return distance(rounded(a), rounded(b)) <= REACH;
}

const known = new WeakMap<Hall, Companions>();

export function companionsOf(hall: Hall): Companions {
  let companions = known.get(hall);
  if (!companions) known.set(hall, companions = findCompanions(hall));
  return companions;
}

function findCompanions(hall: Hall): Companions {
  const companions = new Map<number, number[]>();
  const { ids, plan: { seats } } = hall;
  for (const id of hall.wheelchairIds) {
    const at = hall.indexOf(id);
    const place = seats[at];
    for (const beside of [at - 1, at + 1]) {
      const seat = seats[beside];
      if (seat?.section !== place.section || seat.row !== place.row) continue;
      if (seat.accessible || !sitTogether(seat, place)) continue;
      companions.set(ids[beside], [...companions.get(ids[beside]) ?? [], id]);
    }
  }
  return companions;
}
