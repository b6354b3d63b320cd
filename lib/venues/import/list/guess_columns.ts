import type { Columns } from "@/lib/tables/header.ts";
import { dropZeroFraction, plainNumber } from "../cell_values.ts";
import type { Column } from "../columns.ts";
import { readSeries, splitLabel } from "../numbering.ts";

/** The cells of a table's records, a list for each column. */
export type Cells = string[][];

export function isWhole(cell: string): boolean {
  return /^(\d{1,6}|\d(\.\d+)?E\+0\d)$/.test(dropZeroFraction(plainNumber(cell)));
}

/** Whether it has any cells, and nearly all of them pass. A total or a note may be among them. */
export function mostly(cells: string[], passes: (cell: string) => unknown): boolean {
  const filled = cells.filter(Boolean);
  return filled.length > 0 && filled.filter(passes).length >= filled.length * 0.75;
}

export function listsSeats(cell: string): boolean {
  return /\d/.test(cell) && readSeries(cell) !== undefined;
}

/** Whether the columns say enough to make places of. */
export function isComplete(columns: Columns<Column>, cells: Cells): boolean {
  const has = (column: Column): boolean => columns.includes(column);
  if (has("start") !== has("end") && !(has("start") && has("count"))) return false;
  if (has("x") !== has("y") || has("first_row") !== has("last_row")) return false;
  const hasRows = has("row") || has("first_row") || has("row_count");
  if (hasRows) return (["seat", "start", "count", "capacity", "block_seats"] as const).some(has);
  const labels = cells[columns.indexOf(has("seat") ? "seat" : "start")];
  if (labels) return mostly(labels, (cell) => splitLabel(readSeries(cell)?.[0].at(0) ?? cell));
  return has("capacity") && has("section");
}

/** Fills in, from what the cells look like, the columns that a plan needs and the headings did not give. */
export function guessColumns(known: Columns<Column>, cells: Cells): Columns<Column> {
  const columns = [...known];
  const has = (...wanted: Column[]): boolean => wanted.some((column) => columns.includes(column));
  const free = (passes: (cell: string) => unknown): number[] =>
    [...cells.keys()].filter((index) => !columns[index] && mostly(cells[index], passes));
  const give = (column: Column, index: number | undefined): void => {
    if (index !== undefined && !has(column)) columns[index] = column;
  };
  const isNamed = (cell: string): boolean => /\p{L}/u.test(cell) && !/^[A-Za-z]{1,2}$|^.$/.test(cell);

  if (!has("seat", "start", "end", "count", "block_seats")) {
    const [lists, labels] = [free(listsSeats), free(splitLabel)];
    const lettered = free((cell) => /^\p{L}{1,2}$/u.test(cell) || (!/\d/.test(cell) && readSeries(cell)));
    const blocks = free((cell) => listsSeats(cell) || isWhole(cell));
    if (has("row") && (lists.length > 1 || (blocks.length > 2 && known.some(Boolean)))) {
      for (const index of blocks) {
        columns[index] = "block_seats";
      }
    } else if (lists.length > 0) give("seat", lists.at(-1));
    else if (!has("row") && lettered.length === 0 && labels.length > 0) give("seat", labels.at(-1));
    if (!isComplete(columns, cells)) give("row", lettered.at(-1));
  }
  if (!has("row", "first_row", "row_count") && !isComplete(columns, cells)) {
    const numeric = free(isWhole).filter((index) =>
      index > 0 || free(isWhole).length < 3 || !isSerial(cells[0])
    );
    const short = free((cell) => /^\p{L}{1,2}\d*$/u.test(cell));
    if (short.length > 0 || numeric.length > Number(!has("seat", "start", "count"))) {
      give("row", short.at(-1) ?? numeric[0]);
    }
  }
  const numeric = free(isWhole);
  const after = numeric.filter((index) => index > columns.indexOf("row"));
  const [first, second] = after.length > 0 ? after : numeric;
  if (has("start", "end")) {
    if (!has("count")) give(has("start") ? "end" : "start", first);
  } else if (!has("seat", "count", "block_seats") && first !== undefined) {
    const isRange = second !== undefined &&
      cells[first].every((cell, line) => !cell || Number(cell) <= Number(cells[second][line]));
    give(isRange ? "start" : "seat", first);
    if (isRange) give("end", second);
  }
  const names = free(isNamed);
  give("section", names[0]);
  if (known.every((column) => !column)) give("category", names[1]);
  return columns;
}

/** 1, 2, 3 and so on, as the id of each line. */
export function isSerial(cells: string[]): boolean {
  return cells.every((cell, index) => Number(cell) === Number(cells[0]) + index);
}
