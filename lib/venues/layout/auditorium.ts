import { SEAT_PITCH } from "../plan.ts";
import { type Arc, bendBlock, GANGWAY, radiiFrom, reach, ROW_DEPTH } from "./arcs.ts";
import { toBands } from "./bands.ts";
import type { Block } from "./blocks.ts";
import { AISLE, edges, numberingDirection, openMiddle, spaceBlock } from "./spacing.ts";

/** The first row's radius in hall widths. The larger, the flatter the rows. */
const FLATNESS = 1.1;

/**
 * Lays blocks out in gently curved bands, one behind the other. A wing whose rows carry on the hall's own
 * numbers goes beside those rows. Returns the wings that still need a place.
 */
export function layOutAuditorium(blocks: Block[], wings: Block[]): Block[] {
  const bands = toBands(blocks);
  const direction = numberingDirection(bands);
  for (const band of bands) {
    for (const block of band) spaceBlock(block, band.length > 1 ? Math.sign(block.side) : 0, direction);
    if (band.length === 2 && band[0].side < 0 && band[1].side > 0) openMiddle(band[0], band[1]);
  }
  let arcs: Arc[] = [];
  let radius = FLATNESS * Math.max(12 * SEAT_PITCH, ...bands.map(bandWidth));
  bands.forEach((band, index) => {
    if (index > 0 && band[0].level !== bands[index - 1][0].level) radius += SEAT_PITCH;
    arcs = arcs.concat(bendBand(band, radius));
    radius = arcs.reduce((deepest, arc) => Math.max(deepest, arc.radius), 0) + GANGWAY;
  });
  return wings.filter((wing) => {
    const beside = bendBesideRows(wing, arcs, direction);
    arcs = arcs.concat(beside);
    return beside.length === 0;
  });
}

function bandWidth(band: Block[]): number {
  const width = (block: Block): number =>
    block.lines.map(edges).reduce(
      (widest, [left, right]) => Math.max(widest, right - Math.min(left, 0), -left),
      0,
    );
  return band.reduce((sum, block) => sum + width(block) + AISLE / 2, 0);
}

function bendBand(band: Block[], radius: number): Arc[] {
  const radii = alignRows(band, radius);
  let cursor = 0;
  const slots = band.map((block, index) => {
    const { left, right } = reach(block, radii[index]);
    const from = cursor;
    cursor += left + right;
    return { side: block.side, from, anchor: from + left, to: cursor };
  });
  // The hall's axis runs through the middle blocks or, without any, between the left and right ones.
  const middleFrom = slots.findLast((slot) => slot.side < 0)?.to ?? 0;
  const middleTo = slots.find((slot) => slot.side > 0)?.from ?? cursor;
  const axis = band.length > 1 ? (middleFrom + middleTo) / 2 : slots[0].anchor;
  return band.flatMap((block, index) => bendBlock(block, slots[index].anchor - axis, radii[index]));
}

/** The radius of each line of each block. Rows with the same number lie on the same arc. */
function alignRows(band: Block[], radius: number): number[][] {
  const ranks = band.flatMap((block) => block.lines.map((line) => line.rank));
  if (ranks.includes(undefined)) return band.map((block) => radiiFrom(radius, block));
  const places = new Map(
    [...new Set(ranks)].sort((a = 0, b = 0) => a - b).map((rank, index) => [rank, index]),
  );
  return band.map((block) => block.lines.map((line) => radius + (places.get(line.rank) ?? 0) * ROW_DEPTH));
}

function bendBesideRows(wing: Block, arcs: Arc[], direction: number): Arc[] {
  const firstRank = wing.lines[0].rank ?? 0;
  const start = arcs.find((arc) => arc.rank === firstRank);
  if (!start || firstRank <= 1 || wing.lines.length < 3 || wing.side === 0) return [];
  const side = Math.sign(wing.side);
  const radii = radiiFrom(start.radius, wing);
  const [front, back] = [start.radius - 2 * ROW_DEPTH, radii[radii.length - 1] + ROW_DEPTH];
  const wall = arcs.filter((arc) => arc.radius >= front && arc.radius <= back)
    .reduce((outermost, arc) => Math.max(outermost, side * arc.from, side * arc.to), 0);
  spaceBlock(wing, side, direction);
  const { left, right } = reach(wing, radii);
  const anchor = wall + AISLE / 2 / start.radius;
  return anchor + left + right < Math.PI / 3 ? bendBlock(wing, side * anchor, radii) : [];
}
