import type { Section } from "@/lib/venues/hall.ts";
import { type Block, distance } from "./blocks.ts";
import type { View } from "./view.ts";

export interface Wish {
  count: number;
  category?: string;
  /** A standing area's name. */
  section?: string;
  /** One wheelchair place, and the others beside it. */
  accessible?: boolean;
}

export interface Pick {
  placeIds: number[];
  /** No block was big enough, so the party does not all sit together. */
  split: boolean;
}

export interface Search {
  view: View;
  /** Whether this asker may have the place. */
  isOpen(id: number): boolean;
  avoidSingles: boolean;
  /** The asker's own blocks, which the view counts as fuller than they are for this asker. */
  ownBlocks?: Set<Block | undefined>;
  /** Chooses by lot among this many of the best blocks, to get out of the way of other processes. */
  spread?: number;
}

/** How far along the plan's order to look for a wheelchair user's companions. */
const COMPANION_REACH = 80;

/** The best places for a wish, as far as the view knows. Null if there are too few. */
export function findBest(search: Search, wish: Wish): Pick | null {
  if (wish.accessible) return findAccessible(search, wish);
  if (wish.section !== undefined) return findStanding(search, wish);
  const together = findTogether(search, wish.count, wish.category);
  if (together) return { placeIds: together, split: false };
  return findStanding(search, wish) ?? findSplit(search, wish);
}

function findTogether(search: Search, count: number, category?: string): number[] | null {
  const firstId = (search.avoidSingles ? bestWindow(search, count, category, true) : 0) ||
    bestWindow(search, count, category, false);
  return firstId ? Array.from({ length: count }, (_, index) => firstId + index) : null;
}

/** The first id of the cheapest `count` open seats in a row, or 0. */
function bestWindow(search: Search, count: number, category: string | undefined, noSingles: boolean): number {
  const { blocks: { all, costs }, freeInBlock } = search.view;
  let best = { firstId: 0, cost: Infinity };
  const { spread = 1 } = search;
  const lots: number[] = [];
  for (const block of all) {
    if (block.cost * count >= best.cost) break;
    if (freeInBlock[block.index] < count && !search.ownBlocks?.has(block)) continue;
    if (category !== undefined && block.category !== category) continue;
    for (const [start, end] of openRuns(block, search.isOpen)) {
      for (let firstId = start; firstId + count <= end; firstId++) {
        if (noSingles && (firstId - start === 1 || end - firstId - count === 1)) continue;
        let cost = 0;
        for (let id = firstId; id < firstId + count; id++) cost += costs[id];
        if (cost < best.cost) best = { firstId, cost };
      }
    }
    if (spread === 1 || !best.firstId) continue;
    if (lots.push(best.firstId) === spread) break;
    best = { firstId: 0, cost: Infinity };
  }
  return lots[Math.floor(Math.random() * lots.length)] ?? best.firstId;
}

/** Each stretch of open seats in a block, as its first id and the id after its last. */
export function openRuns(block: Block, isOpen: (id: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let start = block.firstId; start <= block.lastId; start++) {
    let end = start;
    while (end <= block.lastId && isOpen(end)) end++;
    if (end > start) runs.push([start, start = end]);
  }
  return runs;
}

/** As few groups as it takes, the largest first, and standing places if the seats run out. */
function findSplit(search: Search, wish: Wish): Pick | null {
  const chosen = new Set<number>();
  const rest = { ...search, isOpen: (id: number) => !chosen.has(id) && search.isOpen(id) };
  for (let size = wish.count - 1; size > 0; size = Math.min(size, wish.count - chosen.size)) {
    const group = findTogether(rest, size, wish.category);
    if (group) group.forEach((id) => chosen.add(id));
    else size--;
  }
  for (const area of standingAreas(search, wish)) {
    for (const id of openIn(search, area, wish.count - chosen.size)) chosen.add(id);
  }
  return chosen.size === wish.count ? { placeIds: [...chosen], split: true } : null;
}

function findStanding(search: Search, wish: Wish): Pick | null {
  for (const area of standingAreas(search, wish)) {
    const placeIds = openIn(search, area, wish.count);
    if (placeIds.length === wish.count) return { placeIds, split: false };
  }
  return null;
}

function standingAreas({ view: { hall } }: Search, { section, category }: Wish): Section[] {
  return hall.standingSections.filter((area, index) =>
    (section ?? area.name) === area.name &&
    (category === undefined || hall.plan.standing[index].category === category)
  );
}

/** Standing places are all alike, so the search starts anywhere, and processes seldom choose the same ones. */
function openIn(search: Search, { firstId, lastId }: Section, count: number): number[] {
  const size = lastId - firstId + 1;
  const start = Math.floor(Math.random() * size);
  const ids: number[] = [];
  for (let step = 0; step < size && ids.length < count; step++) {
    const id = firstId + (start + step) % size;
    if (search.isOpen(id)) ids.push(id);
  }
  return ids;
}

function findAccessible({ view: { hall, blocks }, isOpen }: Search, { count, category }: Wish): Pick | null {
  const { seats } = hall.plan;
  let best: { placeIds: number[]; cost: number } | undefined;
  for (const id of hall.wheelchairIds) {
    const place = seats[id - 1];
    if (!isOpen(id) || (category ?? place.category) !== place.category) continue;
    const awayBy = (other: number): number =>
      distance(place, seats[other - 1]) * (seats[other - 1].row === place.row ? 1 : 10);
    const companions = Array.from({ length: 2 * COMPANION_REACH }, (_, step) => id - COMPANION_REACH + step)
      .filter((other) => blocks.of[other] && seats[other - 1].section === place.section && isOpen(other))
      .sort((a, b) => awayBy(a) - awayBy(b)).slice(0, count - 1);
    if (companions.length < count - 1) continue;
    // Sitting together matters far more than the view.
    const cost = companions.reduce((total, other) => total + awayBy(other), blocks.costs[id] / 1000);
    if (cost < (best?.cost ?? Infinity)) best = { placeIds: [id, ...companions].sort((a, b) => a - b), cost };
  }
  if (!best) return null;
  const { placeIds } = best;
  const inOneRow = placeIds.every((id) => seats[id - 1].row === seats[placeIds[0] - 1].row);
  return { placeIds, split: !inOneRow || placeIds[count - 1] - placeIds[0] >= count };
}
