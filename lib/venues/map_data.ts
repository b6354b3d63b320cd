/**
 * A plan as the seat map wants it. A place's id is its index in `plan.seats` plus one, and standing places
 * follow, unless `hallMap` gives others. Sections are numbered as they appear: seats first, then standing areas.
 */
import {
  boxAround,
  type Caption,
  captionBeside,
  captionInside,
  centreOf,
  cornersOf,
  outlineOf,
  type Point,
  pointsOf,
  rowLetterSpots,
} from "./map_shapes.ts";
import { categoriesOf, countPlaces, type Plan, type PlanSeat, type Rectangle, SEAT_PITCH } from "./plan.ts";

/** The most seats drawn at once. A venue with more opens as an overview, and a section with more is cut up. */
export const MAX_DRAWN_SEATS = 3000;

export interface MapData extends Pick<Plan, "stage" | "noStage" | "shapes"> {
  bounds: Rectangle;
  /** Of an event's map. */
  planId?: number;
  placeCount: number;
  /** The highest id, where that is not `placeCount`. */
  lastId?: number;
  categories: string[];
  /** The later parts of a section that was cut up come last, so that every other index stays as it is. */
  sections: MapSection[];
  overview: boolean;
  /** Every section's seats or, in an overview, those of the open one. */
  seats: SectionSeats[];
}

export interface MapSection {
  name: string;
  /** From 1, if the section was cut up. */
  part?: number;
  /** Where its first place is in the plan, from 1. Without `idRuns`, its ids count from here. */
  firstId: number;
  count: number;
  /** Pairs of an id and how many places in a row follow on from it. */
  idRuns?: number[];
  /** Pairs of an index into `categories` and how many places in a row have it. */
  categoryRuns: number[];
  box: Rectangle;
  caption?: Caption;
  /** An SVG path, in an overview. */
  outline?: string;
  wheelchairIds?: number[];
  standing?: true;
}

export interface SectionSeats {
  index: number;
  rows: MapRow[];
}

export interface MapRow {
  name: string;
  numbers: (string | number)[];
  /** x and y in turn, each measured from the seat before. */
  steps: number[];
  /** x and y in turn, wherever the row's name is written. */
  letters: number[];
}

interface Part {
  name: string;
  part?: number;
  firstId: number;
  rows: PlanSeat[][];
}

interface Prepared {
  map: MapData;
  seatsOf: (index: number) => SectionSeats | undefined;
}

const preparedPlans = new WeakMap<Plan, Prepared>();

export function mapData(plan: Plan, openSection?: number): MapData {
  const { map, seatsOf } = prepared(plan);
  const open = map.overview && openSection !== undefined ? seatsOf(openSection) : undefined;
  return open ? { ...map, seats: [open] } : map;
}

/** Undefined unless `index` is a section of seats. */
export function sectionData(plan: Plan, index: number): SectionSeats | undefined {
  return prepared(plan).seatsOf(index);
}

function prepared(plan: Plan): Prepared {
  if (!preparedPlans.has(plan)) Array.from(preparingMap(plan));
  return preparedPlans.get(plan)!;
}

/** Works out a plan's map and keeps it, pausing after each section. */
export function* preparingMap(plan: Plan): Generator<void> {
  const overview = plan.seats.length > MAX_DRAWN_SEATS;
  const categories = categoriesOf(plan);
  const categoryIndex = new Map(categories.map((name, index) => [name, index]));
  const { leading, later } = yield* cutIntoParts(plan.seats);
  const areas = [plan.stage, ...plan.standing];
  // A hall's sections are drawn together, so each one's lettering must avoid the others.
  const hallLetters = overview ? [] : rowLetterSpots(leading.flatMap((part) => part.rows));
  const obstacles = overview ? [] : [...plan.seats, ...hallLetters.flat()];

  const describe = ({ name, part, firstId, rows }: Part): MapSection => {
    const seats = rows.flat();
    const wheelchairIds = seats.flatMap((seat, offset) => seat.accessible ? [firstId + offset] : []);
    const caption = overview ? captionInside(rows) : captionBeside(rows, name, obstacles, areas);
    if (caption && !overview) {
      areas.push({ ...caption, x: caption.x - caption.width / 2, y: caption.y - caption.height / 2 });
    }
    return {
      name,
      ...(part && { part }),
      firstId,
      count: seats.length,
      categoryRuns: runsOf(seats, (seat) => seat.category)
        .flatMap((run) => [categoryIndex.get(run[0].category)!, run.length]),
      box: boxAround(seats, 2 * SEAT_PITCH),
      ...(caption && { caption }),
      ...(overview && { outline: outlineOf(rows) }),
      ...(wheelchairIds.length > 0 && { wheelchairIds }),
    };
  };
  const described: MapSection[] = [];
  for (const part of [...leading, ...later]) {
    described.push(describe(part));
    yield;
  }
  const sections = [
    ...described.slice(0, leading.length),
    ...standingSections(plan, categoryIndex),
    ...described.slice(leading.length),
  ];
  const parts = [...leading, ...plan.standing.map(() => undefined), ...later];

  const packed: SectionSeats[] = [];
  const seatsOf = (index: number): SectionSeats | undefined => {
    const part = parts[index];
    return part && (packed[index] ??= { index, rows: packRows(part.rows, rowLetterSpots(part.rows)) });
  };
  if (!overview) {
    leading.forEach(({ rows }, index) =>
      packed[index] = { index, rows: packRows(rows, hallLetters.splice(0, rows.length)) }
    );
  }
  const { stage, noStage, shapes } = plan;
  const corners = [...areas, ...sections.map(({ box }) => box)].flatMap(cornersOf);
  const extent = boxAround([...corners, ...shapes?.flatMap(pointsOf) ?? []], 0);
  const bounds = boxAround(cornersOf(extent), Math.max(extent.width, extent.height, SEAT_PITCH * 20) / 50);
  const placeCount = countPlaces(plan);
  const scenery = { stage, ...noStage && { noStage }, ...shapes && { shapes } };
  preparedPlans.set(plan, {
    map: { bounds, ...scenery, placeCount, categories, sections, overview, seats: [...packed] },
    seatsOf,
  });
}

function* cutIntoParts(seats: PlanSeat[]): Generator<void, { leading: Part[]; later: Part[] }> {
  const leading: Part[] = [];
  const later: Part[] = [];
  let firstId = 1;
  for (const section of runsOf(seats, (seat) => seat.section)) {
    const groups = groupRows(runsOf(section, (seat) => seat.row));
    groups.forEach((rows, index) => {
      const part = groups.length > 1 ? index + 1 : undefined;
      (index === 0 ? leading : later).push({ name: section[0].section, part, firstId, rows });
      firstId += rows.reduce((sum, row) => sum + row.length, 0);
    });
    yield;
  }
  return { leading, later };
}

/** Keeps each row whole, unless it is too long to draw by itself. */
function groupRows(rows: PlanSeat[][]): PlanSeat[][][] {
  const groups: PlanSeat[][][] = [];
  let room = 0;
  for (const row of rows) {
    for (let start = 0; start < row.length; start += MAX_DRAWN_SEATS) {
      const piece = row.slice(start, start + MAX_DRAWN_SEATS);
      if (piece.length > room) {
        groups.push([]);
        room = MAX_DRAWN_SEATS;
      }
      groups.at(-1)!.push(piece);
      room -= piece.length;
    }
  }
  return groups;
}

function standingSections(plan: Plan, categoryIndex: Map<string, number>): MapSection[] {
  let nextId = plan.seats.length + 1;
  return plan.standing.map(({ section, category, capacity, x, y, width, height }) => {
    const box = { x, y, width, height };
    nextId += capacity;
    return {
      name: section,
      firstId: nextId - capacity,
      count: capacity,
      categoryRuns: [categoryIndex.get(category)!, capacity],
      box,
      caption: { ...centreOf(box), width, height },
      standing: true,
    };
  });
}

function packRows(rows: PlanSeat[][], letterSpots: Point[][]): MapRow[] {
  return rows.map((row, index) => ({
    name: row[0].row,
    numbers: row.map(({ number }) => /^[1-9]\d{0,8}$/.test(number) ? Number(number) : number),
    steps: row.flatMap((seat, at) => [
      Math.round(seat.x) - Math.round(row[at - 1]?.x ?? 0),
      Math.round(seat.y) - Math.round(row[at - 1]?.y ?? 0),
    ]),
    letters: letterSpots[index].flatMap(({ x, y }) => [x, y]),
  }));
}

/** Splits a list wherever the key changes. */
function runsOf<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const runs: T[][] = [];
  items.forEach((item, index) => {
    if (index === 0 || keyOf(item) !== keyOf(items[index - 1])) runs.push([]);
    runs.at(-1)!.push(item);
  });
  return runs;
}
