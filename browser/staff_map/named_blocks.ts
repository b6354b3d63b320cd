import { decodeRuns } from "@/lib/inventory/runs.ts";

export interface NamedBlock {
  name: string;
  /** As `decodeRuns` reads them. */
  places: string;
}

export interface MarkedBlock {
  name: string;
  /** What its seats show on the map: its initial or, if an earlier block has that, its position. */
  mark: string;
  ids: number[];
}

export function readBlocks(blocks: NamedBlock[]): MarkedBlock[] {
  const initials = blocks.map(({ name }) => /\p{L}/u.exec(name)?.[0].toUpperCase());
  return blocks.map(({ name, places }, index) => ({
    name,
    mark: initials.indexOf(initials[index]) === index && initials[index] || String(index + 1),
    ids: [...decodeRuns(places)],
  }));
}
