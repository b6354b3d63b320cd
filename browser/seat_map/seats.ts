import type { MapData, MapSection, SectionSeats } from "@/lib/venues/map_data.ts";
import { distance, type Point } from "@/lib/venues/map_shapes.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";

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

/** Farther apart than this, two seats have an aisle between them. */
const COMPANION_REACH = 1.75 * SEAT_PITCH;

export function unpackRows(map: MapData, { index, rows }: SectionSeats): Row[] {
  const section = map.sections[index];
  const wheelchairIds = new Set(section.wheelchairIds);
  const categories = categoryRuns(section).flatMap(({ category, count }) =>
    Array<number>(count).fill(category)
  );
  let offset = 0;
  return rows.map(({ name, numbers, steps, letters }) => {
    const row: Row = { name, section: index, seats: [], letters };
    let [x, y] = [0, 0];
    row.seats = numbers.map((number, at) => {
      const id = section.firstId + offset;
      x += steps[2 * at];
      y += steps[2 * at + 1];
      const access = wheelchairIds.has(id) ? "wheelchair" : undefined;
      return { id, row, number: String(number), category: categories[offset++], x, y, access };
    });
    row.seats.forEach((seat, at) => {
      const beside = [row.seats[at - 1], row.seats[at + 1]];
      if (
        beside.some((other) => other?.access === "wheelchair" && distance(seat, other) <= COMPANION_REACH)
      ) {
        seat.access ??= "companion";
      }
    });
    return row;
  });
}

export function categoryRuns(section: MapSection): { category: number; firstId: number; count: number }[] {
  const runs = [];
  for (let at = 0, firstId = section.firstId; at < section.categoryRuns.length; at += 2) {
    const count = section.categoryRuns[at + 1];
    runs.push({ category: section.categoryRuns[at], firstId, count });
    firstId += count;
  }
  return runs;
}

export function idsOf({ firstId, count }: MapSection): number[] {
  return Array.from({ length: count }, (_, offset) => firstId + offset);
}

/** -1 for an id that the venue does not have. */
export function sectionOf(map: MapData, id: number): number {
  return map.sections.findIndex(({ firstId, count }) => id >= firstId && id < firstId + count);
}

export function categoryOf(map: MapData, id: number): number {
  return findLast(categoryRuns(map.sections[sectionOf(map, id)]), (run) => run.firstId <= id)!.category;
}

export function findSeat(map: MapData, loaded: LoadedRows, id: number): Seat | undefined {
  const row = findLast(loaded.get(sectionOf(map, id)) ?? [], ({ seats }) => seats[0].id <= id);
  return row?.seats[id - row.seats[0].id];
}

/** Arrays' own `findLast` came only with iOS 15.4. */
function findLast<Item>(items: Item[], test: (item: Item) => boolean): Item | undefined {
  for (let index = items.length - 1; index >= 0; index--) if (test(items[index])) return items[index];
}

/** Seat sections in the plan's order, each with its index. */
export function seatSections(map: MapData): [number, MapSection][] {
  return [...map.sections.entries()].filter(([, section]) => !section.standing)
    .sort(([, a], [, b]) => a.firstId - b.firstId);
}
