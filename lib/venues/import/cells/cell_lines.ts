/** Makes out the lines of a hall that is drawn in a spreadsheet's cells. */
import type { Line } from "@/lib/tables/sheet.ts";
import { namesFixture, namesStage } from "../../layout/hints.ts";
import { dropZeroFraction } from "../cell_values.ts";
import { PLAN_VOCABULARY } from "../headings.ts";
import { type SeatLabel, splitLabel } from "../numbering.ts";

export interface Cell {
  column: number;
  text: string;
}

export interface SeatCell extends Cell {
  /** Neither for a mark such as "x", which only shows that there is a seat. */
  row?: string;
  number?: string;
  category?: string;
  isWheelchair: boolean;
}

export interface CellLine {
  line: Line;
  /** The row's name, wherever it is written. */
  names: Cell[];
  seats: SeatCell[];
  words: Cell[];
  /** Numbers above the columns, if this line is such a ruler. */
  ruler?: Cell[];
}

/** How seats are written: "A1", "1", or a mark. */
export type Style = "labels" | "numbers" | "marks";

const GAP = /^([-_.·|=~–—:/\\]*|0)$/;
const NUMBER = /^\d{1,4}[a-z]?$/;
const ROW_NAME = /^(\p{L}|[A-Za-z]{2}|([A-Z])\2\2|[IVX]{3,5})$/u;
const MARK = /^(\p{L}{1,2}|[^\p{L}\p{N}\s]{1,3}|\d|\[.?\])$/u;
/** It starts only where blanks do, or a long run of them would be tried from each one. */
const WHEELCHAIR = /(?<!\s)\s*(♿\ufe0f?|\(wc?\))\s*/i;

function cellsOf({ cells }: Line): Cell[] {
  return cells.map((text, column) => ({ column, text: dropZeroFraction(text.normalize("NFKC")) }))
    .filter(({ text }) => !GAP.test(text));
}

/** A word such as "VIP" is a mark too, where it fills several cells of a line. */
function isMark(text: string, line: string[]): boolean {
  return MARK.test(text) || (/^\p{L}{3,12}$/u.test(text) && line.indexOf(text) < line.lastIndexOf(text));
}

function bare(text: string): string {
  return text.replace(WHEELCHAIR, "");
}

function labelOf(text: string): SeatLabel | undefined {
  const [, row, number] = /^(\d{1,3})[-_/:](\d{1,3})$/.exec(text) ?? [];
  const label = row ? { row, number } : splitLabel(text);
  return label?.section || (label && label.row.length > 2 && headingOf(label.row)) ? undefined : label;
}

function headingOf(text: string): string | undefined {
  const meaning = text.length > 1 || /\P{ASCII}/u.test(text)
    ? PLAN_VOCABULARY.meaningsOf(text)[0]
    : undefined;
  return meaning && meaning.rank < 2 ? meaning.column : undefined;
}

/** What follows or precedes a heading, as the "A" of "Row A" and the "3" of "3排". */
function afterHeading(text: string, column: string): string | undefined {
  const [, word, name] = /^(\p{L}{2,})[.:]? ?(?<=[ .:]|(?=\d))(\w{1,3})$/u.exec(text) ?? [];
  const [, leading, suffix] = /^(\w{1,3}) ?([\u3040-\ud7af]{1,2})$/.exec(text) ?? [];
  return word && headingOf(word) === column
    ? name
    : suffix && headingOf(suffix) === column
    ? leading
    : undefined;
}

/** The style in which most of these lines draw seats, if they look like a drawing at all. */
export function styleOf(lines: Line[]): Style | undefined {
  const all = lines.slice(0, 300).map(cellsOf).filter((cells) => cells.length > 1);
  const share = (draws: (texts: string[]) => boolean): number =>
    all.filter((cells) => draws(cells.map(({ text }) => bare(text)))).length / all.length;
  const labelled = share((texts) => {
    const labels = texts.map(labelOf).filter((label) => !!label);
    const isRow = labels.slice(1).some((label, at) =>
      label.row === labels[at].row && label.number !== labels[at].number
    );
    const isColumn = labels.length > 2 && labels.every(({ number }) => number === labels[0].number);
    return (isRow || isColumn) && labels.length >= texts.length / 2;
  });
  const numbered = share((texts) => {
    const numbers = texts.filter((text) => NUMBER.test(text)).map((text) => parseInt(text));
    const steps = numbers.slice(1).filter((number, at) => [1, 2].includes(Math.abs(number - numbers[at])));
    return steps.length >=
      Math.max(numbers.length === 2 && texts.length === 3 ? 1 : 2, numbers.length / 2 - 1);
  });
  const marked = share((texts) => {
    const marks = texts.slice(1).filter((text) => isMark(text, texts));
    return marks.length >= Math.max(2, texts.length - 2) &&
      new Set(marks).size <= Math.max(1, marks.length * 0.6);
  });
  const best = Math.max(labelled, numbered, marked);
  return !(best >= 0.5) ? undefined : best === labelled ? "labels" : best === marked ? "marks" : "numbers";
}

export function cellLinesOf(lines: Line[], style: Style): CellLine[] {
  const all = lines.map((line) => ({ line, cells: cellsOf(line) })).filter(({ cells }) => cells.length > 0);
  const rulers = new Set(all.filter((_, index) => isRuler(all, index, style)));
  const body = all.filter((line) => !rulers.has(line)).map(({ cells }) => cells);
  const nameColumns = style === "labels" ? new Set<number>() : columnsOfRowNames(body, style);
  return all.map((each) => {
    const { line, cells } = each;
    const result: CellLine = { line, names: [], seats: [], words: [] };
    if (rulers.has(each)) return { ...result, ruler: rulerOf(cells) };
    const texts = cells.map(({ text }) => text);
    for (const cell of cells) {
      const text = bare(cell.text);
      const seat = { ...cell, isWheelchair: text !== cell.text };
      const name = afterHeading(text, "row");
      const label = style === "labels" && !name && labelOf(text);
      const isName = style === "marks"
        ? nameColumns.has(cell.column)
        : nameColumns.has(cell.column) || ROW_NAME.test(text);
      if (namesStage(text) || (text.length > 2 && namesFixture(text))) result.words.push(cell);
      else if (label) result.seats.push({ ...seat, ...label });
      else if (name || (isName && text.length < 6 && !headingOf(text))) {
        result.names.push({ ...cell, text: name ?? text });
      } else if (style === "numbers" && NUMBER.test(text)) result.seats.push({ ...seat, number: text });
      else if (style === "marks" && isMark(cell.text, texts)) result.seats.push(seat);
      else if (
        !["row", "seat", "count"].includes(headingOf(text) ?? "") &&
        !(style === "labels" && NUMBER.test(text))
      ) result.words.push(cell);
    }
    return result;
  });
}

function rulerOf(cells: Cell[]): Cell[] {
  return cells.map((cell) => ({ ...cell, text: afterHeading(cell.text, "seat") ?? cell.text }))
    .filter(({ text }) => /^\d+$/.test(text));
}

/** Numbers along the top or bottom, which label the columns and are not seats. */
function isRuler(all: { cells: Cell[] }[], index: number, style: Style): boolean {
  const { cells } = all[index];
  const numbers = rulerOf(cells);
  if (
    numbers.length < 2 || numbers.length < cells.length - 2 ||
    new Set(numbers.map(({ text }) => text)).size < numbers.length / 2 + 1
  ) {
    return false;
  }
  if (style !== "numbers" || headingOf(cells[0].text) || afterHeading(cells.at(-1)!.text, "seat")) {
    return true;
  }
  // Among numbered seats, it is the line that has nothing where the others have their row's name.
  const neighbour = (all[index + 1] ?? all[index - 1])?.cells;
  const isNamed = (cells: Cell[]): boolean =>
    cells.some(({ text }) => ROW_NAME.test(text) || afterHeading(text, "row"));
  if (
    !neighbour || isNamed(cells) || (index > 0 && index < all.length - 1 && all[index - 1].cells.length > 2)
  ) return false;
  return isNamed(neighbour) ||
    (neighbour[0].column < cells[0].column && neighbour.length > 2 &&
      neighbour[0].text === neighbour[1].text);
}

/** Columns at the edge in which each line has another name, where a seat's cell would repeat or leap. */
function columnsOfRowNames(lines: Cell[][], style: Style): Set<number> {
  const rows = lines.map((cells) => cells.filter(({ text }) => text.length < 5)).filter((cells) =>
    cells.length > 2
  );
  const left = rows.reduce((least, cells) => Math.min(least, cells[0].column), Infinity);
  const right = rows.reduce((most, cells) => Math.max(most, cells.at(-1)!.column), 0);
  const textsIn = (column: number): (string | undefined)[] =>
    rows.map((cells) => cells.find((cell) => cell.column === column)?.text);
  const namesRows = (column: number): boolean => {
    const texts = textsIn(column);
    if (texts.includes(undefined)) return false;
    if (rows.length === 1) {
      return ROW_NAME.test(texts[0]!) && rows[0].filter(({ text }) => text === texts[0]).length === 1;
    }
    const isNumeric = texts.every((text) => NUMBER.test(text!));
    const steps = texts.slice(1).filter((text, at) =>
      isNumeric ? Math.abs(parseInt(text!) - parseInt(texts[at]!)) === 1 : text !== texts[at]
    );
    const isVaried = style !== "marks" || new Set(texts).size > Math.min(2, texts.length - 1);
    return isVaried && steps.length >= (texts.length - 1) * 0.7;
  };
  const isLettered = style === "numbers" &&
    rows.some((cells) => cells.some(({ text }) => ROW_NAME.test(text)));
  if (rows.length === 0 || isLettered) return new Set();
  if (!namesRows(left)) return new Set(style === "marks" && namesRows(right) ? [right] : []);
  const names = textsIn(left).join();
  // The same names may stand again at the far side, or in an aisle.
  const repeats = rows[0].map(({ column }) => column).filter((column) =>
    rows.length > 1 && textsIn(column).join() === names
  );
  return new Set([left, ...repeats]);
}
