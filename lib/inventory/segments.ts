import type { Hall } from "@/lib/venues/hall.ts";
import type { PlanSeat } from "@/lib/venues/plan.ts";

/** Seats of one category that stand side by side, with no aisle or wheelchair place among them. */
export interface Segment {
  index: number;
  /** Its seats are the hall's `ids` from `start` to before `end`. */
  start: number;
  end: number;
  category: string;
  /** That of its best seat. */
  cost: number;
}

export interface Segments {
  /** Best first. */
  all: Segment[];
  /** By place id. Wheelchair and standing places are in none. */
  of: (Segment | undefined)[];
  /** By index in the plan: the lower, the better the seat. */
  costs: Float32Array;
}

/** A gap this many times the row's usual spacing is an aisle. */
const AISLE_RATIO = 1.5;
/** How much worse a step to the side is, on top of its distance from the stage. */
const OFF_CENTRE_WEIGHT = 0.6;

const known = new WeakMap<Hall, Segments>();

export function segmentsOf(hall: Hall): Segments {
  let segments = known.get(hall);
  if (!segments) known.set(hall, segments = findSegments(hall));
  return segments;
}

function findSegments({ plan: { seats, stage }, ids, lastId }: Hall): Segments {
  const segments: Segments = {
    all: [],
    of: Array.from({ length: lastId + 1 }),
    costs: new Float32Array(seats.length),
  };
  const centre = { x: stage.x + stage.width / 2, y: stage.y + stage.height / 2 };
  const sideways = stage.width >= stage.height ? "x" : "y";
  let next = 0;
  for (const row of rowsOf(seats)) {
    const gaps = row.map((seat, index) => index === 0 ? Infinity : distance(seat, row[index - 1]));
    const usualGap = gaps.filter((gap) => gap > 0).sort((a, b) => a - b)[Math.max(0, (row.length - 2) >> 1)];
    row.forEach((seat, index) => {
      const cost = distance(seat, centre) + OFF_CENTRE_WEIGHT * Math.abs(seat[sideways] - centre[sideways]);
      const at = next++;
      let segment = index > 0 && gaps[index] <= AISLE_RATIO * usualGap ? segments.of[ids[at - 1]] : undefined;
      segments.costs[at] = cost;
      if (seat.accessible) return;
      if (segment?.category !== seat.category) {
        segment = { index: segments.all.length, start: at, end: at, category: seat.category, cost };
        segments.all.push(segment);
      }
      segment.end = at + 1;
      segment.cost = Math.min(segment.cost, cost);
      segments.of[ids[at]] = segment;
    });
  }
  segments.all.sort((a, b) => a.cost - b.cost);
  return segments;
}

function* rowsOf(seats: PlanSeat[]): Generator<PlanSeat[]> {
  let start = 0;
  for (let end = 1; end <= seats.length; end++) {
    if (seats[end]?.section === seats[start].section && seats[end].row === seats[start].row) continue;
    yield seats.slice(start, end);
    start = end;
  }
}

/** Each stretch of open seats in a segment, as its start and end among the hall's `ids`. */
export function openRuns(
  ids: Int32Array,
  segment: Segment,
  isOpen: (id: number) => boolean,
): [number, number][] {
  const runs: [number, number][] = [];
  for (let start = segment.start; start < segment.end; start++) {
    let end = start;
    while (end < segment.end && isOpen(ids[end])) end++;
    if (end > start) runs.push([start, start = end]);
  }
  return runs;
}

export function distance(a: { x: number; y: number }, b: { x: number; y: number }): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
