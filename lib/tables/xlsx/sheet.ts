import { msg } from "@/lib/i18n/message.ts";
import { requireFewEnoughLines } from "../limits.ts";
import { FileError } from "../file_error.ts";
import { CellText } from "./cell_text.ts";
import { walkXml } from "./walk_xml.ts";
import type { Workbook } from "./workbook.ts";

/** A cell that the spreadsheet has taken for a date: its serial number since 1900, or ISO text. */
export interface StoredDate {
  date: string;
}

export type Cells = (string | StoredDate | undefined)[];

export interface StoredSheet {
  /** The rows that hold anything, by their number on the sheet. */
  rows: Map<number, Cells>;
  width: number;
  /** Ranges such as "A2:A9". */
  merges: string[];
}

/** A row is as long as its last cell is far, so a few far-off values could cost gigabytes. */
export const MAX_CELLS = 8_000_000;

/** `cellsLeft` is what earlier sheets have left of MAX_CELLS. */
export function readSheet(
  part: Uint8Array,
  workbook: Workbook,
  cellsLeft: number,
  onProgress: (share: number) => void,
): StoredSheet {
  const sheet: StoredSheet = { rows: new Map(), width: 0, merges: [] };
  const text = new CellText();
  let [line, column] = [0, 0];
  let cell: { t?: string; s?: string } = {};
  walkXml(part, {
    open(element, attributes): void {
      // Addresses are optional, and a row or cell without one follows the last.
      const { r: address } = attributes;
      if (element === "row") [line, column] = [address ? parseAddress(address).line : line + 1, 0];
      else if (element === "c") {
        if (address) ({ line, column } = parseAddress(address));
        else column++;
        cell = attributes;
        text.take();
      } else if (element === "mergeCell") sheet.merges.push(attributes.ref ?? "");
      else text.open(element);
    },
    text: (piece) => text.add(piece),
    progress: onProgress,
    close(element): void {
      if (element !== "c") return text.close(element);
      const value = valueOf(text.take(), cell, workbook);
      if (value === "") return;
      put(sheet, line, column, value);
      if (sheet.rows.size * sheet.width > cellsLeft) throw tooLarge(line, sheet.width);
    },
  });
  return sheet;
}

function parseAddress(address: string): { line: number; column: number } {
  const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
  if (!digits) throw new Error("A cell has no valid address.");
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { line: Number(digits), column };
}

function valueOf(
  stored: string,
  { t: type = "n", s: style }: { t?: string; s?: string },
  { strings, dateStyles, firstDay }: Workbook,
): string | StoredDate {
  if (stored === "") return "";
  if (type === "b") return String(stored === "1" || stored === "true");
  if (type === "d") return { date: stored };
  if (type === "n" && dateStyles[Number(style ?? 0)]) {
    return { date: String(Number(stored) + (Number(stored) < 1 ? 0 : firstDay)) };
  }
  if (type !== "n" && type !== "s") return stored;
  const number = Number(stored);
  if (type === "s" ? !(number in strings) : Number.isNaN(number)) {
    throw new Error("A cell has no valid value.");
  }
  // Spreadsheets show 15 digits; the ones beyond are noise from binary fractions.
  return type === "s" ? strings[number] : String(Number(number.toPrecision(15)));
}

function put(sheet: StoredSheet, line: number, column: number, value: string | StoredDate): void {
  const { rows } = sheet;
  let cells = rows.get(line);
  if (!cells) requireFewEnoughLines(rows.set(line, cells = []).size);
  sheet.width = Math.max(sheet.width, column);
  cells[column - 1] = value;
}

function tooLarge(line: number, column: number): FileError {
  return new FileError(
    msg(
      "The workbook is too large to read: a sheet reaches row {line, number} and column {column, " +
        "number}. Delete the cells outside the table, or save its sheet as CSV.",
      { line, column },
    ),
  );
}

/** People merge a name down over the rows that share it, and a workbook then stores it only in the top cell. */
export function fillMerges({ rows, merges }: StoredSheet): void {
  // True merges never overlap, so together they cannot cover more than the largest sheet.
  let cellsLeft = MAX_CELLS;
  for (const merge of merges) {
    const [top, bottom = top] = merge.split(":", 2).map(parseAddress);
    const value = rows.get(top.line)?.[top.column - 1];
    if (value === undefined || top.column !== bottom.column) continue;
    for (let line = top.line + 1; line <= bottom.line && cellsLeft-- > 0; line++) {
      const cells = rows.get(line);
      if (cells) cells[top.column - 1] ??= value;
    }
  }
}
