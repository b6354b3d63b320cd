import type { Hall } from "@/lib/venues/hall.ts";
import type { PlanSeat } from "@/lib/venues/plan.ts";

/** Seats of one category that stand side by side, with no aisle or wheelchair place among them. */
export interface Block {
  index: number;
  /** Its seats are the hall's `ids` from `start` to before `end`. */
  start: number;
  end: number;
  category: string;
  /** That of its best seat. */
  cost: number;
}

export interface Blocks {
  /** Best first. */
  all: Block[];
  /** By place id. Wheelchair and standing places are in none. */
  of: (Block | undefined)[];
  /** By index in the plan: the lower, the better the seat. */
  costs: Float32Array;
}

/** A gap this many times the row's usual spacing is an aisle. */
const AISLE_RATIO = 1.5;
/** How much worse a step to the side is, on top of its distance from the stage. */
const OFF_CENTRE_WEIGHT = 0.6;

const known = new WeakMap<Hall, Blocks>();

export function blocksOf(hall: Hall): Blocks {
  let blocks = known.get(hall);
  if (!blocks) known.set(hall, blocks = findBlocks(hall));
  return blocks;
}

function findBlocks({ plan: { seats, stage }, ids, lastId }: Hall): Blocks {
  const blocks: Blocks = {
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
      let block = index > 0 && gaps[index] <= AISLE_RATIO * usualGap ? blocks.of[ids[at - 1]] : undefined;
      blocks.costs[at] = cost;
      if (seat.accessible) return;
      if (block?.category !== seat.category) {
        block = { index: blocks.all.length, start: at, end: at, category: seat.category, cost };
        blocks.all.push(block);
      }
      block.end = at + 1;
      block.cost = Math.min(block.cost, cost);
      blocks.of[ids[at]] = block;
    });
  }
  blocks.all.sort((a, b) => a.cost - b.cost);
  return blocks;
}

function* rowsOf(seats: PlanSeat[]): Generator<PlanSeat[]> {
  let start = 0;
  for (let end = 1; end <= seats.length; end++) {
    if (seats[end]?.section === seats[start].section && seats[end].row === seats[start].row) continue;
    yield seats.slice(start, end);
    start = end;
  }
}

/** Each stretch of open seats in a block, as its start and end among the hall's `ids`. */
export function openRuns(ids: Int32Array, block: Block, isOpen: (id: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let start = block.start; start < block.end; start++) {
    let end = start;
    while (end < block.end && isOpen(ids[end])) end++;
    if (end > start) runs.push([start, start = end]);
  }
  return runs;
}

export function distance(a: { x: number; y: number }, b: { x: number; y: number }): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
