import { type Hints, readHints, sideOf } from "./hints.ts";
import { inStandingOrder } from "./row_order.ts";
import { compareNames, type Row, type Section } from "./sections.ts";

/** A section as the layout sees it. */
export interface Block extends Required<Hints> {
  name: string;
  /** From front to back. */
  lines: Line[];
}

/** One physical row. A plan may name its parts apart: "A4" and "B4", or "9 left" and "9 right". */
export interface Line {
  /** The row's number, or its letter's place in the alphabet. */
  rank?: number;
  parts: Part[];
}

export interface Part extends Row {
  /** What remains of the name without the line's: the "B" of "B4". */
  tag: string;
  side: number;
  /** The range of its seat numbers; NaN if they are not numbers. */
  lowest: number;
  highest: number;
}

export function toBlocks(sections: Section[]): Block[] {
  let previous = { level: 0, floor: 0 };
  return sections.map((section) => {
    const hints = readHints(section.name);
    const lines = toLines(section.rows);
    // Plans list sections roughly from the front, so one that says nothing belongs with the one before.
    const level = hints.level ?? (hints.floor === undefined ? previous.level : Math.max(0, hints.floor - 1));
    const floor = hints.floor ?? (level === previous.level ? previous.floor : 0);
    const isSideBalcony = level > 0 && Math.abs(hints.side) === 1 && lines.length === 1;
    const isWing = hints.isWing || isSideBalcony;
    if (!isWing) previous = { level, floor };
    return { ...hints, name: section.name, level, floor, isWing, lines };
  });
}

export function toSection({ name, lines }: Block): Section {
  return { name, rows: lines.flatMap((line) => line.parts) };
}

function toLines(rows: Row[]): Line[] {
  const lines = new Map<string, Line>();
  for (const row of rows) {
    const { key, rank, tag } = splitRowName(row.name);
    const line = lines.get(key) ?? { rank, parts: [] };
    lines.set(key, line);
    const numbers = row.seats.map((seat) => Number(seat.number));
    line.parts.push({
      name: row.name,
      ...inStandingOrder(row),
      tag,
      side: tag.length > 1 ? sideOf(tag) : 0,
      lowest: numbers.reduce((a, b) => Math.min(a, b)),
      highest: numbers.reduce((a, b) => Math.max(a, b)),
    });
  }
  const keys = [...lines.keys()];
  if (keys.every((key) => /^\d+$/.test(key)) || keys.every((key) => /^[A-Z]$/.test(key))) {
    return keys.sort(compareNames).flatMap((key) => lines.get(key) ?? []);
  }
  // Among names such as AA, A and 1, only the file knows which comes first.
  return [...lines.values()].map(({ parts }) => ({ parts }));
}

function splitRowName(name: string): { key: string; rank?: number; tag: string } {
  const numbered = /^(\D*)(\d{1,6})(\D*)$/.exec(name);
  if (numbered) {
    const rank = Number(numbered[2]);
    return { key: String(rank), rank, tag: `${numbered[1]} ${numbered[3]}`.trim() };
  }
  const lettered = /^([A-Z])(?:[ -]+(.+))?$/i.exec(name);
  if (!lettered) return { key: name, tag: "" };
  const key = lettered[1].toUpperCase();
  return { key, rank: key.charCodeAt(0) - 64, tag: lettered[2] ?? "" };
}
