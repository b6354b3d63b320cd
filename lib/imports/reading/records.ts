import { stripVTControlCharacters } from "node:util";
import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import { type Columns, knownHeader } from "@/lib/tables/header.ts";
import { openFile } from "@/lib/tables/open_file.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { filledCells, type Line, placeOf } from "@/lib/tables/sheet.ts";
import { type Table, tableOf } from "@/lib/tables/table.ts";
import { namesTotal } from "@/lib/tables/totals.ts";
import type { Vocabulary } from "@/lib/tables/vocabulary.ts";

/** What programs write for a cell that has no value. "NA" may be a row, and "Null" a surname. */
const NOTHING = /^(NULL|null|\\N|#?[Nn]\/[Aa]|NaN|nan|None|undefined|\(blank\)|\(none\)|[-–—]+)$/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const DITTO = /^([〃″”"]|''|ditto|同上)$/i;

/** The table in a file: of a workbook, the sheet with the most known headings. */
export function openTable(bytes: Uint8Array, vocabulary: Vocabulary<string>, reading: Reading): Table {
  const file = openFile(bytes, vocabulary, reading, { keepsDates: true });
  if ("json" in file) {
    throw new FileError(msg("The file is JSON, and not a table. Export it as CSV or xlsx."));
  }
  const { sheets } = file;
  const scores = sheets.map(({ lines }) => {
    const header = knownHeader(lines, vocabulary);
    return header && header !== lines.at(-1) ? vocabulary.score(header.cells) : 0;
  });
  const best = sheets.filter((_, index) => scores[index] === Math.max(...scores));
  const name = sheets.length > 1 && reading.decide({
    option: "sheet",
    text: msg("Which sheet is to be imported? Import any others afterwards."),
    choices: sheets.map(({ name }) => ({ value: name!, label: verbatim(name!) })),
    value: best[0].name!,
    open: best.length > 1,
  });
  const table = tableOf(sheets.find((sheet) => sheet.name === name) ?? sheets[0], vocabulary, reading);
  if (table.lines.length === 0) throw new FileError(msg("The file has headings, but no lines below them."));
  table.lines.forEach(({ cells }, index) => {
    reading.advance(40, 50, index / table.lines.length);
    cells.forEach((cell, at) =>
      cells[at] = DITTO.test(cell) ? table.lines[index - 1]?.cells[at] ?? "" : tidy(cell)
    );
  });
  return table;
}

/** Without the apostrophe by which exports keep a spreadsheet from taking text for a number or a formula. */
function tidy(cell: string): string {
  if (cell === "" || NOTHING.test(cell)) return "";
  const text = /^[!-~]+( [!-~]+)*$/.test(cell)
    ? cell
    : stripVTControlCharacters(cell).toWellFormed().replace(INVISIBLE, "").replace(
      /[^\S\n]+|[^\P{Cc}\n]/gu,
      " ",
    ).trim().normalize();
  return text.replace(/^'(?=[-+=@\d])/, "");
}

/** A line of a table, by what its columns hold. */
export class Entry<Column extends string> {
  constructor(readonly line: Line, private readonly layout: Layout<Column>) {}

  get where(): Message {
    return placeOf(this.line, this.layout.table.sheet);
  }

  /** As it stands, and empty if there is no such column. */
  cell(column: Column): string {
    return this.line.cells[this.layout.indexOf(column)] ?? "";
  }

  /** The filled cells of a kind of column that may be repeated. */
  cells(column: Column): string[] {
    return this.layout.indexesOf(column).map((index) => this.line.cells[index]).filter(Boolean);
  }

  /** On one line, and short enough to store. */
  text(column: Column): string {
    const text = this.cells(column).join(" ").replaceAll("\n", " ");
    if (text.length <= MAX_NAME_LENGTH) return text;
    throw new FileError(msg("{where}: {cell} is longer than {max} characters. Shorten it.", {
      where: this.where,
      cell: quote(text),
      max: MAX_NAME_LENGTH,
    }));
  }

  /** A value with its place, for a warning. */
  cite(value: string): Message {
    return msg("{value} at {where}", { value: quote(value), where: this.where });
  }
}

/** Where a table has each kind of column. */
export class Layout<Column extends string> {
  readonly #indexes: Map<Column | undefined, number[]>;

  constructor(readonly table: Table, readonly columns: Columns<Column>) {
    this.#indexes = Map.groupBy(columns.keys(), (index) => columns[index]);
  }

  has(...wanted: Column[]): boolean {
    return wanted.some((column) => this.#indexes.has(column));
  }

  indexesOf(column: Column): number[] {
    return this.#indexes.get(column) ?? [];
  }

  indexOf(column: Column): number {
    return this.#indexes.get(column)?.[0] ?? -1;
  }

  headingOf(column: Column): string {
    return this.table.headings[this.indexOf(column)] ?? "";
  }
}

/** A label such as "Total", first on a line that has only figures besides. */
export function isTotal(line: Line, vocabulary: Vocabulary<string>): boolean {
  const [label, ...figures] = filledCells(line);
  return label !== undefined && figures.every((cell) => /^[^\d@]{0,4}\d[\d\s.,'’]*[^\d@]{0,8}$/.test(cell)) &&
    namesTotal(label, (words) => vocabulary.meaningsOf(words).length > 0);
}
