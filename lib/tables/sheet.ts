import { type Message, msg } from "@/lib/i18n/message.ts";
import { FileError, lineName } from "./file_error.ts";

/** The lines of a text file, or of one sheet of a workbook, that hold anything. */
export interface Sheet {
  /** Only where a workbook has several. */
  name?: string;
  lines: Line[];
  /** A workbook's cells cannot slip into the wrong column, as those of separated text can. */
  isWorkbook: boolean;
}

export interface Line {
  /** As an editor or a spreadsheet shows it. */
  number: number;
  /** Trimmed. Lines may differ in length. */
  cells: string[];
  /** The cells that a workbook stores as dates. Their text is ISO with `keepsDates`, or else "####". */
  dates?: number[];
}

export function filledCells({ cells }: Line): string[] {
  return cells.filter(Boolean);
}

export function widthOf(lines: Line[]): number {
  return lines.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);
}

export function placeOf(line: Line, sheet: Sheet): Message {
  return lineName(line.number, sheet.name);
}

/** "A" for the first column, as in a spreadsheet. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") +
    String.fromCharCode(65 + index % 26);
}

/** What a spreadsheet makes of "1-4", as it then writes it out: 4-Jan, 04. Jan, 1/4/2031 or 1月4日. */
const WRITTEN_DATE =
  /^(\d\d?(-|\. ?)(jan|feb|fév|m[aä]r|a[pvb]r|ma[yi]|ju[nli]|aug|ago|sep|o[ck]t|nov|d[eéi][cz]|ene|gen)\p{L}{0,2}\.?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d\d|\d\d?[./]\d\d?[./](19|20)\d\d|(19|20)\d\d[-/]\d\d?[-/]\d\d?|\d\d?[月월] ?\d\d?[日일])( 00?:00(:00)?)?$/iu;

/** For a cell that is meant to hold a name or a number. */
export function requireNoDate(line: Line, index: number, heading: string, sheet: Sheet): void {
  if (!line.dates?.includes(index) && !WRITTEN_DATE.test(line.cells[index] ?? "")) return;
  throw new FileError(msg(
    "{where}: the spreadsheet has turned the {heading} cell into a date. " +
      "Format the column as text, and type the value again.",
    { where: placeOf(line, sheet), heading },
  ));
}
