import { SEAT_PITCH } from "../plan.ts";
import type { Block, Line } from "./blocks.ts";
import { rounded } from "./geometry.ts";
import { AISLE, edges, seatsOfLine } from "./spacing.ts";

// Rows are arcs about the origin. Angles are in radians: 0 is straight down the map, positive to the right.

export const ROW_DEPTH = 1.3 * SEAT_PITCH;
/** From the last row of one section to the first of the next, with room for its name. */
export const GANGWAY = 4 * SEAT_PITCH;

/** Where a line has been put. */
export interface Arc {
  rank?: number;
  radius: number;
  from: number;
  to: number;
}

/** The angles that a block needs on each side of its anchor, with half an aisle at each end. */
export function reach(block: Block, radii: number[]): { left: number; right: number } {
  let [left, right] = [0, 0];
  block.lines.forEach((line, index) => {
    const [first, last] = edges(line);
    left = Math.max(left, (AISLE / 2 - first) / radii[index]);
    right = Math.max(right, (AISLE / 2 + last) / radii[index]);
  });
  return { left, right };
}

export function radiiFrom(radius: number, block: Block): number[] {
  return block.lines.map((_, index) => radius + index * ROW_DEPTH);
}

/** Moves a spaced block's seats to their final places. */
export function bendBlock(block: Block, anchor: number, radii: number[]): Arc[] {
  return block.lines.map((line, index) => bendLine(line, anchor, radii[index]));
}

function bendLine(line: Line, anchor: number, radius: number): Arc {
  const [from, to] = edges(line).map((x) => anchor + x / radius);
  for (const seat of seatsOfLine(line)) {
    const angle = anchor + seat.x / radius;
    Object.assign(seat, rounded({ x: radius * Math.sin(angle), y: radius * Math.cos(angle) }));
  }
  return { rank: line.rank, radius, from, to };
}

/** The size of a block before it is spaced, with its share of the aisles. */
export function roughSize({ lines }: Block): { width: number; depth: number } {
  const width = lines.reduce(
    (widest, line) => Math.max(widest, seatsOfLine(line).length * SEAT_PITCH + line.parts.length * AISLE),
    0,
  );
  return { width, depth: lines.length * ROW_DEPTH + GANGWAY };
}

export function roughArea(blocks: Block[]): number {
  return blocks.map(roughSize).reduce((sum, { width, depth }) => sum + width * depth, 0);
}
