// Rows are worked on laid flat, where left is left as seen facing the stage, however the section curves or turns.
import { centreOf, distance, type Point, rounded } from "@/lib/venues/layout/geometry.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";
import { type Draft, placedSeats, rowsOf, type Seat, type Section } from "./draft.ts";
import { ROW_PITCH } from "./edits.ts";
import { nextNames } from "./next_names.ts";
import { estimatePose, flatten, place } from "./pose.ts";
import type { SeatIds } from "./seat_edits.ts";

export interface RowOf {
  section: Section;
  name: string;
}

export interface Renumbering {
  first: number;
  step: number;
  from: "left" | "right";
}

/** Rows nearer than this stand side by side, as the halves of one do. */
const SAME_DEPTH = SEAT_PITCH / 2;

/** The row that all these seats are in, if there is one. */
export function rowOfSeats(draft: Draft, ids: SeatIds): RowOf | undefined {
  const section = draft.sections.find(({ seats }) => seats.some(({ id }) => ids.has(id)));
  const seats = section?.seats.filter(({ id }) => ids.has(id)) ?? [];
  const isOneRow = seats.length === ids.size && seats.every(({ row }) => row === seats[0].row);
  return section && isOneRow ? { section, name: seats[0].row } : undefined;
}

export function seatsOfRow({ section, name }: RowOf): Seat[] {
  return section.seats.filter(({ row }) => row === name);
}

export function backRow(section: Section): RowOf {
  const rows = flatRows(section);
  return { section, name: rows.reduce((back, row) => depthOf(row) >= depthOf(back) ? row : back)[0].row };
}

/**
 * Adds seats beside the outermost of `ids`, which are in one row. They fill a gap there, and beyond that the rest of
 * the row makes way. Like every addition, they get the ids from `draft.nextId`.
 */
export function addSeats(draft: Draft, ids: SeatIds, side: "left" | "right", count: number): Draft {
  const found = rowOfSeats(draft, ids);
  if (!found) return draft;
  const rows = flatRows(found.section);
  const index = rows.findIndex(([{ row }]) => row === found.name);
  const isTurned = runsRightwards(rows[index]) !== (side === "right");
  const row = isTurned ? rows[index].toReversed() : rows[index];
  const at = row.findLastIndex(({ id }) => ids.has(id));
  const [inner, anchor, outer] = [row[at - 1], row[at], row[at + 1]];

  const gaps = rows.flatMap((seats) => seats.slice(1).map((seat, before) => distance(seat, seats[before])));
  const spacing = median(gaps.filter((gap) => gap > 1)) ?? SEAT_PITCH;
  const [from, to] = outer ? [anchor, outer] : [inner ?? anchor, anchor];
  const length = distance(from, to);
  const step = length > 1
    ? { x: (to.x - from.x) / length * spacing, y: (to.y - from.y) / length * spacing }
    : { x: side === "right" ? spacing : -spacing, y: 0 };
  const room = outer ? Math.max(0, Math.round(length / spacing) - 1) : count;

  const usualStep = outer && Number(outer.number) < Number(anchor.number) ? -1 : 1;
  const series = { name: anchor.number, before: inner?.number, usualStep };
  const added = nextNames(series, count, row.map(({ number }) => number))
    .map((number, nth) => ({ ...moved(newSeat(anchor, draft.nextId + nth), step, nth + 1), number }));
  const rest = row.slice(at + 1).map((seat) => moved(seat, step, Math.max(0, count - room)));
  const longer = [...row.slice(0, at + 1), ...added, ...rest];
  return withRows(draft, found.section, rows.with(index, isTurned ? longer.reverse() : longer), count);
}

/** Adds rows like this one. They fill a gap there, and beyond that the rows behind them make way. */
export function addRows(
  draft: Draft,
  { section, name }: RowOf,
  side: "front" | "back",
  count: number,
): Draft {
  const rows = flatRows(section);
  const index = rows.findIndex(([{ row }]) => row === name);
  const model = rows[index];
  const sign = side === "back" ? 1 : -1;
  const beyond = (row: Seat[]): number => sign * (depthOf(row) - depthOf(model));
  const byDepth = rows.toSorted((a, b) => beyond(a) - beyond(b));
  const gaps = byDepth.slice(1).map((row, before) => beyond(row) - beyond(byDepth[before]));
  // The usual pitch has a vote, for a section whose only gap is a missing row.
  const pitch = median([ROW_PITCH, ...gaps.filter((gap) => gap > SAME_DEPTH)])!;
  const [inner, outer] = [
    byDepth.findLast((row) => beyond(row) < -SAME_DEPTH),
    byDepth.find((row) => beyond(row) > SAME_DEPTH),
  ];
  const room = outer ? Math.max(0, Math.round(beyond(outer) / pitch) - 1) : count;

  let { nextId } = draft;
  const series = { name, before: inner?.[0].row, usualStep: sign };
  const added = nextNames(series, count, rows.map(([{ row }]) => row)).map((row, nth) =>
    model.map((seat) => ({ ...moved(newSeat(seat, nextId++), { x: 0, y: sign * pitch }, nth + 1), row }))
  );
  // The plan's order of rows may run from the back.
  const isListedAfter = (outer ?? inner)
    ? rows.indexOf((outer ?? inner)!) > index === Boolean(outer)
    : sign > 0;
  const all = rows.toSpliced(index + Number(isListedAfter), 0, ...isListedAfter ? added : added.toReversed());
  const push = Math.max(0, count - room);
  const isPushed = (row: Seat[]): boolean =>
    side === "back"
      ? !added.includes(row) && beyond(row) > SAME_DEPTH
      : added.includes(row) || beyond(row) <= SAME_DEPTH;
  const spaced = all.map((row) =>
    isPushed(row) ? row.map((seat) => moved(seat, { x: 0, y: pitch }, push)) : row
  );
  return withRows(draft, section, spaced, nextId - draft.nextId);
}

/** Numbers the chosen seats of each row afresh. */
export function renumberSeats(draft: Draft, ids: SeatIds, { first, step, from }: Renumbering): Draft {
  const sections = draft.sections.map((section) => {
    if (!section.seats.some(({ id }) => ids.has(id))) return section;
    const numbers = new Map(
      flatRows(section).flatMap((row) =>
        (runsRightwards(row) === (from === "left") ? row : row.toReversed()).filter(({ id }) => ids.has(id))
          .map(({ id }, nth) => [id, String(first + nth * step)] as const)
      ),
    );
    return {
      ...section,
      seats: section.seats.map((seat) => ({ ...seat, number: numbers.get(seat.id) ?? seat.number })),
    };
  });
  return { ...draft, sections };
}

function flatRows(section: Section): Seat[][] {
  return rowsOf(placedSeats(section).map((seat) => ({ ...seat, ...flatten(section.pose, seat) })));
}

/** The section has another size now, so its pose is read from its seats again, as on opening. */
function withRows(draft: Draft, section: Section, flat: Seat[][], addedCount: number): Draft {
  const rows = flat.map((row) => row.map((seat) => ({ ...seat, ...rounded(place(section.pose, seat)) })));
  const pose = estimatePose(rows, centreOf(draft.stage));
  const changed = { ...section, seats: rows.flat(), origin: pose, pose };
  return {
    ...draft,
    sections: draft.sections.map((each) => each.id === section.id ? changed : each),
    nextId: draft.nextId + addedCount,
  };
}

/** It has no key, since no plan has had it. */
function newSeat({ row, number, category, x, y }: Seat, id: number): Seat {
  return { row, number, category, x, y, accessible: false, id };
}

function moved(seat: Seat, step: Point, times: number): Seat {
  return { ...seat, x: seat.x + step.x * times, y: seat.y + step.y * times };
}

function runsRightwards(row: Seat[]): boolean {
  return row[0].x <= row[row.length - 1].x;
}

function depthOf(row: Seat[]): number {
  return row.reduce((total, { y }) => total + y, 0) / row.length;
}

/** The lower one, so that an aisle does not count as the usual gap. */
function median(values: number[]): number | undefined {
  return values.sort((a, b) => a - b)[(values.length - 1) >> 1];
}
