import { SEAT_PITCH } from "../plan.ts";
import { bendBlock, GANGWAY, radiiFrom, reach, roughArea, ROW_DEPTH } from "./arcs.ts";
import { toTiers } from "./bands.ts";
import type { Block } from "./blocks.ts";
import { spaceBlock } from "./spacing.ts";

/** How far the stands wrap around the floor, leaving an opening for the stage. */
const SWEEP = 4.2;
/** A ring this full is stretched over the whole sweep, and closed when a new tier begins. */
const NEARLY_FULL = 0.7 * SWEEP;

/** Lays many blocks out in rings around a floor centred on the origin. Returns the floor's radius. */
export function layOutBowl(blocks: Block[], minRadius: number): number {
  for (const block of blocks) spaceBlock(block, 0, 1);
  const tiers = toTiers(blocks).map((tier) => tier.toSorted((a, b) => a.side - b.side));
  const floorRadius = chooseFloorRadius(blocks, tiers[0], minRadius);
  let radius = floorRadius;
  let ring: Block[] = [];
  let used = 0;
  for (const tier of tiers) {
    for (const block of tier) {
      const isFull = used + angleOf(block, radius) > SWEEP || (block === tier[0] && used > NEARLY_FULL / 2);
      if (isFull && ring.length > 0) {
        radius = bendRing(ring, radius, used);
        [ring, used] = [[], 0];
      }
      ring.push(block);
      used += angleOf(block, radius);
    }
  }
  bendRing(ring, radius, used);
  return floorRadius;
}

/** Large enough for the widest block and, unless that would leave a desert, for the whole first tier. */
function chooseFloorRadius(blocks: Block[], firstTier: Block[], minRadius: number): number {
  const natural = Math.max(minRadius, 10 * SEAT_PITCH, Math.sqrt(roughArea(blocks)) * 0.25);
  const radiusFor = (block: Block): number => angleOf(block, natural) * natural / SWEEP;
  const forTier = firstTier.reduce((sum, block) => sum + radiusFor(block), 0) * 1.02;
  const forWidest = blocks.reduce((largest, block) => Math.max(largest, radiusFor(block) * 2), 0);
  return Math.max(natural, forWidest, forTier < natural * 2.2 ? forTier : 0);
}

function angleOf(block: Block, radius: number): number {
  const { left, right } = reach(block, radiiFrom(radius, block));
  return left + right;
}

/** Returns the radius of the next ring. */
function bendRing(ring: Block[], radius: number, used: number): number {
  const stretch = used > NEARLY_FULL ? SWEEP / used : 1;
  let cursor = -used * stretch / 2;
  for (const block of ring) {
    const angle = angleOf(block, radius) * stretch;
    bendBlock(block, cursor + angle / 2, radiiFrom(radius, block));
    cursor += angle;
  }
  return radius + ring.reduce((most, block) => Math.max(most, block.lines.length), 0) * ROW_DEPTH + GANGWAY;
}
