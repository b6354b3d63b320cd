import { sitTogether } from "@/lib/venues/companions.ts";
import type { MapData, MapSection, SectionSeats } from "@/lib/venues/map_data.ts";
import type { Point } from "@/lib/venues/map_shapes.ts";

export interface Seat extends Point {
  id: number;
  row: Row;
  number: string;
  category: number;
  access?: "wheelchair" | "companion";
}

export interface Row {
  name: string;
  section: number;
  seats: Seat[];
  letters: number[];
}

/** The rows of the sections whose seats have arrived, by section index. */
export type LoadedRows = ReadonlyMap<number, Row[]>;

export function unpackRows(map: MapData, { index, rows }: SectionSeats): Row[] {
  const section = map.sections[index];
  const wheelchairIds = new Set(section.wheelchairIds);
  const categories = categoryRuns(section).flatMap(({ category, count }) =>
    Array<number>(count).fill(category)
  );
  const ids = idsOf(section);
  let offset = 0;
  return rows.map(({ name, numbers, steps, letters }) => {
    const row: Row = { name, section: index, seats: [], letters };
    let [x, y] = [0, 0];
    row.seats = numbers.map((number, at) => {
      const id = ids[offset];
      x += steps[2 * at];
      y += steps[2 * at + 1];
      const access = wheelchairIds.has(id) ? "wheelchair" : undefined;
      return { id, row, number: String(number), category: categories[offset++], x, y, access };
    });
    row.seats.forEach((seat, at) => {
      const beside = [row.seats[at - 1], row.seats[at + 1]];
      if (
        beside.some((other) => other?.access === "wheelchair" && sitTogether(seat, other))
      ) {
        seat.access ??= "companion";
      }
    });
    return row;
  });
}

/** Places that follow one another in the plan and by id, and have one category. */
interface Run {
  category: number;
  firstId: number;
  count: number;
}

const knownRuns = new WeakMap<MapSection, Run[]>();

export function categoryRuns(section: MapSection): Run[] {
  let runs = knownRuns.get(section);
  if (runs) return runs;
  knownRuns.set(section, runs = []);
  const { idRuns = [section.firstId, section.count] } = section;
  let [nextRun, firstId, idsLeft] = [0, 0, 0];
  for (let at = 0; at < section.categoryRuns.length; at += 2) {
    for (let left = section.categoryRuns[at + 1]; left > 0;) {
      if (idsLeft === 0) [firstId, idsLeft] = [idRuns[nextRun++], idRuns[nextRun++]];
      const count = Math.min(left, idsLeft);
      runs.push({ category: section.categoryRuns[at], firstId, count });
      [firstId, idsLeft, left] = [firstId + count, idsLeft - count, left - count];
    }
  }
  return runs;
}

export function idsOf(section: MapSection): number[] {
  return categoryRuns(section)
    .flatMap(({ firstId, count }) => Array.from({ length: count }, (_, offset) => firstId + offset));
}

/** Undefined for an id that the section does not have. */
export function runWith(section: MapSection, id: number): Run | undefined {
  return categoryRuns(section).find(({ firstId, count }) => id >= firstId && id < firstId + count);
}

/** -1 for an id that the venue does not have. */
export function sectionOf(map: MapData, id: number): number {
  return map.sections.findIndex((section) => runWith(section, id));
}

export function categoryOf(map: MapData, id: number): number {
  return runWith(map.sections[sectionOf(map, id)], id)!.category;
}

export function findSeat(map: MapData, loaded: LoadedRows, id: number): Seat | undefined {
  for (const { seats } of loaded.get(sectionOf(map, id)) ?? []) {
    const found = seats.find((seat) => seat.id === id);
    if (found) return found;
  }
}

/** Seat sections in the plan's order, each with its index. */
export function seatSections(map: MapData): [number, MapSection][] {
  return [...map.sections.entries()].filter(([, section]) => !section.standing)
    .sort(([, a], [, b]) => a.firstId - b.firstId);
}
