import { type PlanSeat, SEAT_PITCH } from "../plan.ts";
import type { Block, Line, Part } from "./blocks.ts";
import { median } from "./geometry.ts";
import { compareNames } from "./sections.ts";

/** From seat to seat across an aisle, with room for a row label on each side. */
export const AISLE = 3.5 * SEAT_PITCH;
/** A longer jump in the numbers starts a new series, and does not stand for seats taken out. */
const MAX_MISSING_SEATS = 24;

export function seatsOfLine(line: Line): PlanSeat[] {
  return line.parts.flatMap((part) => part.seats);
}

/** 1 if seat numbers rise from left to right, -1 if from right to left: most rows' opinion wins. */
export function numberingDirection(bands: Block[][]): number {
  let votes = 0;
  for (const band of bands) {
    const sidedParts = band.flatMap((block) =>
      block.lines.flatMap(({ rank, parts }) =>
        parts.map((part) => ({ rank, part, side: part.side || block.side }))
      )
    );
    const lefts = new Map(sidedParts.filter(({ side }) => side < 0).map(({ rank, part }) => [rank, part]));
    for (const { rank, part, side } of sidedParts) {
      const left = side > 0 && rank !== undefined && lefts.get(rank);
      if (left) votes += Number(left.highest < part.lowest) - Number(part.highest < left.lowest);
    }
  }
  return votes < 0 ? -1 : 1;
}

/**
 * Sets each seat's x to its distance along the row from the block's anchor. A block on the left or right
 * hangs from the aisle that it shares with the middle of the hall; any other is centred.
 */
export function spaceBlock(block: Block, side: number, direction: number): void {
  for (const line of block.lines) {
    const width = spaceLine(line, side, direction);
    shift(line, side === 0 ? -width / 2 : side > 0 ? AISLE / 2 : -AISLE / 2 - width);
  }
  if (side !== 0) alignOuterParts(block.lines, side);
}

/** Where numbers skip between a left and a right block, seats are missing: for a mixing desk, say. */
export function openMiddle(left: Block, right: Block): void {
  const lefts = new Map(left.lines.map((line) => [line.rank, line]));
  for (const line of right.lines) {
    const partner = line.rank === undefined ? undefined : lefts.get(line.rank);
    if (!partner) continue;
    const [a, b] = [partner.parts[partner.parts.length - 1], line.parts[0]];
    const missing = Math.max(b.lowest - a.highest, a.lowest - b.highest) - 1;
    const gap = edges(line)[0] - edges(partner)[1];
    if (!(missing > 0 && missing <= MAX_MISSING_SEATS) || gap > AISLE + 1) continue;
    shift(partner, -missing * SEAT_PITCH / 2);
    shift(line, missing * SEAT_PITCH / 2);
  }
}

/** The x of a line's leftmost and rightmost seat. */
export function edges({ parts }: Line): [left: number, right: number] {
  const ends = ({ seats }: Part): number[] => [seats[0].x, seats[seats.length - 1].x];
  return [Math.min(...ends(parts[0])), Math.max(...ends(parts[parts.length - 1]))];
}

function shift(line: Line, distance: number): void {
  for (const seat of seatsOfLine(line)) seat.x += distance;
}

/** Orders the parts from left to right and spaces their seats from x = 0. Returns the width. */
function spaceLine(line: Line, side: number, direction: number): number {
  line.parts.sort((a, b) =>
    a.side - b.side || direction * (Number(a.lowest > b.highest) - Number(b.lowest > a.highest)) ||
    (side || 1) * compareNames(a.name, b.name)
  );
  let x = 0;
  let previous: PlanSeat | undefined;
  for (const part of line.parts) {
    const step = median(part.seats.slice(1).map((seat, index) => numberStep(seat, part.seats[index]))) ?? 1;
    // Odd numbers on one side and even on the other are counted outwards from the middle.
    const outwards = step === 2 ? Math.sign(part.side) || side : 0;
    const isRising = !part.standsAsListed && Number(part.seats[0].number) === part.lowest;
    const seats = isRising && (outwards || direction) < 0 ? part.seats.toReversed() : part.seats;
    for (const seat of seats) {
      if (previous) {
        const jump = numberStep(seat, previous);
        const places = part.standsAsListed && jump < 2 * seats.length ? 1 : jump / step;
        const room = places > MAX_MISSING_SEATS + 1
          ? AISLE
          : (places >= 2 ? Math.floor(places) : 1) * SEAT_PITCH;
        const runsOn = (Number(seat.number) - Number(previous.number)) * direction > 0;
        x += seat === seats[0] ? Math.max(AISLE, runsOn ? room : 0) : room;
      }
      seat.x = x;
      previous = seat;
    }
  }
  return x;
}

function numberStep(a: PlanSeat, b: PlanSeat): number {
  const step = Math.abs(Number(a.number) - Number(b.number));
  return Number.isSafeInteger(step) && step > 0 ? step : 1;
}

/** Where rows have an inner and an outer part, the outer ones start in line, so their aisle is straight. */
function alignOuterParts(lines: Line[], side: number): void {
  const pairs = lines.filter((line) => line.parts.length === 2)
    .map(({ parts }) => side > 0 ? parts : parts.toReversed());
  const innerTags = new Set(pairs.map(([inner]) => inner.tag));
  const outerTags = new Set(pairs.map(([, outer]) => outer.tag));
  if (!innerTags.isDisjointFrom(outerTags) || lines.some((line) => line.parts.length > 2)) return;
  const fromAisle = (part: Part): number[] => edges({ parts: [part] }).map(Math.abs);
  const start = pairs.reduce((widest, [inner]) => Math.max(widest, ...fromAisle(inner)), 0) + AISLE;
  for (const part of lines.flatMap((line) => line.parts).filter((part) => outerTags.has(part.tag))) {
    shift({ parts: [part] }, side * Math.max(0, start - Math.min(...fromAisle(part))));
  }
}
