import { roughArea, roughSize } from "./arcs.ts";
import type { Block } from "./blocks.ts";

/** Groups blocks that lie on the same level, floor and depth, from the stage backwards. */
export function toTiers(blocks: Block[]): Block[][] {
  const sorted = blocks.toSorted((a, b) => a.level - b.level || a.floor - b.floor || a.depth - b.depth);
  return [...Map.groupBy(sorted, ({ level, floor, depth }) => `${level} ${floor} ${depth}`).values()];
}

/** Arranges blocks in bands across the hall, from the stage backwards, each from left to right. */
export function toBands(blocks: Block[]): Block[][] {
  const widest = Math.sqrt(roughArea(blocks) * 3);
  return toTiers(blocks).flatMap(splitWhereRowsRunOn).flatMap((band) => wrap(band, widest))
    .map((band) => band.toSorted((a, b) => a.side - b.side));
}

/** A section whose rows begin where another's end stands behind it. */
function splitWhereRowsRunOn(tier: Block[]): Block[][] {
  const firstRank = (block: Block): number => block.lines[0].rank ?? 0;
  const bands: Block[][] = [];
  let lastRank = -Infinity;
  for (const block of tier.toSorted((a, b) => firstRank(a) - firstRank(b))) {
    if (firstRank(block) > lastRank) bands.push([]);
    bands[bands.length - 1].push(block);
    lastRank = Math.max(lastRank, block.lines[block.lines.length - 1].rank ?? Infinity);
  }
  return bands.map((band) => tier.filter((block) => band.includes(block)));
}

/** Breaks a band that is too wide into several, keeping lefts, middles and rights abreast. */
function wrap(band: Block[], widest: number): Block[][] {
  const width = band.reduce((sum, block) => sum + roughSize(block).width, 0);
  const columns = [...Map.groupBy(band, (block) => block.side).values()];
  const count = Math.min(Math.ceil(width / widest), Math.max(...columns.map((column) => column.length)));
  return Array.from({ length: count }, (_, index) =>
    columns.flatMap((column) => {
      const size = column.length / count;
      return column.slice(Math.ceil(index * size - 1e-9), Math.ceil((index + 1) * size - 1e-9));
    })).filter((shelf) => shelf.length > 0);
}
