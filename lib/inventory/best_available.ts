import type { Companions } from "@/lib/venues/companions.ts";
import type { Section } from "@/lib/venues/hall.ts";
import { distance, openRuns, type Segment } from "./segments.ts";
import { findNeighbouringRows } from "./neighbouring_rows.ts";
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
  /** No segment was big enough, so the party does not all sit together. */
  split: boolean;
}

export interface Search {
  view: View;
  /** Whether this asker may have the place. */
  isOpen(id: number): boolean;
  avoidSingles: boolean;
  /** Seats that go only with their wheelchair place. */
  kept?: Companions;
  /** The asker's own segments, which the view counts as fuller than they are for this asker. */
  ownSegments?: Set<Segment | undefined>;
  /** Chooses by lot among this many of the best segments, to get out of the way of other processes. */
  spread?: number;
}

/** How far along the plan's order to look for a wheelchair user's companions. */
const COMPANION_REACH = 80;

/** The best places for a wish, as far as the view knows. Null if there are too few. */
export function findBest(asked: Search, wish: Wish): Pick | null {
  if (wish.accessible) return findAccessible(asked, wish);
  const { kept, isOpen } = asked;
  const search = kept ? { ...asked, isOpen: (id: number) => isOpen(id) && !kept.has(id) } : asked;
  if (wish.section !== undefined) return findStanding(search, wish);
  const together = findTogether(search, wish.count, wish.category);
  if (together) return { placeIds: together, split: false };
  return findStanding(search, wish) ?? findSplit(search, wish);
}

function findTogether(search: Search, count: number, category?: string): number[] | null {
  let first = search.avoidSingles ? bestWindow(search, count, category, true) : -1;
  if (first < 0) first = bestWindow(search, count, category, false);
  const { ids } = search.view.hall;
  return first < 0 ? null : Array.from({ length: count }, (_, step) => ids[first + step]);
}

/** Where among the hall's ids the cheapest `count` open seats in a row start, or -1. */
function bestWindow(search: Search, count: number, category: string | undefined, noSingles: boolean): number {
  const { segments: { all, costs }, freeInSegment, hall: { ids } } = search.view;
  let best = { first: -1, cost: Infinity };
  const { spread = 1 } = search;
  const lots: number[] = [];
  for (const segment of all) {
    if (segment.cost * count >= best.cost) break;
    if (freeInSegment[segment.index] < count && !search.ownSegments?.has(segment)) continue;
    if (category !== undefined && segment.category !== category) continue;
    for (const [start, end] of openRuns(ids, segment, search.isOpen)) {
      for (let first = start; first + count <= end; first++) {
        if (noSingles && (first - start === 1 || end - first - count === 1)) continue;
        let cost = 0;
        for (let at = first; at < first + count; at++) cost += costs[at];
        if (cost < best.cost) best = { first, cost };
      }
    }
    if (spread === 1 || best.first < 0) continue;
    if (lots.push(best.first) === spread) break;
    best = { first: -1, cost: Infinity };
  }
  return lots[Math.floor(Math.random() * lots.length)] ?? best.first;
}

/** Neighbouring rows, and standing places if the seats run out. */
function findSplit(search: Search, wish: Wish): Pick | null {
  const chosen = new Set(findNeighbouringRows(search, wish.count, wish.category));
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
function openIn(search: Search, { ids: all }: Section, count: number): number[] {
  const size = all.length;
  const start = Math.floor(Math.random() * size);
  const ids: number[] = [];
  for (let step = 0; step < size && ids.length < count; step++) {
    const id = all[(start + step) % size];
    if (search.isOpen(id)) ids.push(id);
  }
  return ids;
}

function findAccessible(
  { view: { hall, segments }, isOpen, kept }: Search,
  { count, category }: Wish,
): Pick | null {
  const { ids, plan: { seats } } = hall;
  let best: { indexes: number[]; cost: number } | undefined;
  for (const id of hall.wheelchairIds) {
    const at = hall.indexOf(id);
    const place = seats[at];
    if (!isOpen(id) || (category ?? place.category) !== place.category) continue;
    const awayBy = (other: number): number =>
      distance(place, seats[other]) * (seats[other].row === place.row ? 1 : 10);
    const companions = Array.from({ length: 2 * COMPANION_REACH }, (_, step) => at - COMPANION_REACH + step)
      .filter((other) =>
        segments.of[ids[other]] && seats[other].section === place.section && isOpen(ids[other]) &&
        (kept?.get(ids[other])?.includes(id) ?? true)
      )
      .sort((a, b) => awayBy(a) - awayBy(b)).slice(0, count - 1);
    if (companions.length < count - 1) continue;
    // Sitting together matters far more than the view.
    const cost = companions.reduce((total, other) => total + awayBy(other), segments.costs[at] / 1000);
    if (cost < (best?.cost ?? Infinity)) best = { indexes: [at, ...companions].sort((a, b) => a - b), cost };
  }
  if (!best) return null;
  const { indexes } = best;
  const inOneRow = indexes.every((at) => seats[at].row === seats[indexes[0]].row);
  return {
    placeIds: indexes.map((at) => ids[at]),
    split: !inOneRow || indexes[count - 1] - indexes[0] >= count,
  };
}
