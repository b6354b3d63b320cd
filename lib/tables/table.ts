import { msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "./file_error.ts";
import { chooseHeader, usualWidth } from "./header.ts";
import type { Sample } from "./question.ts";
import type { Reading } from "./reading.ts";
import { filledCells, type Line, placeOf, type Sheet, widthOf } from "./sheet.ts";
import { stackBlocks } from "./side_by_side.ts";
import { keyOf, type Vocabulary } from "./vocabulary.ts";

/** A sheet as headings and records. */
export interface Table {
  sheet: Sheet;
  /** One for each column, and empty where it has none. */
  headings: string[];
  header?: Line;
  /** The lines above the header. */
  titles: Line[];
  /** Without rules, comments and repeats of the header. Totals and lines of one cell are the caller's to judge. */
  lines: Line[];
}

const SAMPLE = { lines: 6, columns: 60, characters: 60 };
/** "Side 1" by itself may name a part of a hall. */
const PAGE_NUMBER =
  /^(page|seite|p[aá]gina|sivu|strona|страница|стр\.|(side|sida)(?= \d+ a[fv] )) \d+( ?(\/|\p{L}{1,3}) ?\d+)?$/iu;

export function tableOf(given: Sheet, vocabulary: Vocabulary<string>, reading: Reading): Table {
  const { sheet, header } = stackBlocks(given, chooseHeader(given, vocabulary, reading));
  const start = header ? sheet.lines.indexOf(header) : -1;
  let lines = sheet.lines.slice(start + 1).filter((line) => !isFiller(line));
  if (header) lines = withoutRepeats(lines, header);
  const width = header && !sheet.isWorkbook
    ? header.cells.length
    : widthOf([...lines, ...header ? [header] : []]);
  const headings = Array.from({ length: width }, (_, index) => header?.cells[index] ?? "");
  return { sheet, headings, header, titles: sheet.lines.slice(0, Math.max(0, start)), lines };
}

/** In separated text, a cell too many means that a separator was typed inside another. */
export function requireNoSurplus(line: Line, { headings, sheet }: Table): void {
  const surplus = line.cells.length > headings.length && line.cells.slice(headings.length).find(Boolean);
  if (!surplus) return;
  throw new FileError(msg(
    "{where} has more cells than the header, so {cell} is in no column. " +
      "Put quotation marks around any name or number that holds the separator.",
    { where: placeOf(line, sheet), cell: quote(surplus) },
  ));
}

export function sampleOf(headings: string[], lines: Line[]): Sample {
  const shown = (cell = ""): string =>
    cell.slice(0, SAMPLE.characters).toWellFormed().replace(/\p{Cc}/gu, " ");
  const kept = headings.slice(0, SAMPLE.columns);
  return {
    headings: kept.map((heading) => shown(heading)),
    lines: lines.slice(0, SAMPLE.lines).map(({ cells }) => kept.map((_, index) => shown(cells[index]))),
  };
}

/** The lines that are records for certain, to judge the columns by. */
export function fullLines({ lines }: Table): Line[] {
  const least = Math.min(2, usualWidth(lines.slice(0, 200)));
  return lines.filter((line) => filledCells(line).length >= least);
}

/** Rules, comments and page numbers. */
export function isFiller({ cells }: Line): boolean {
  return cells.every((cell) => /^[-=:_*─═]*$/.test(cell)) ||
    (cells[0].startsWith("#") && !cells.slice(1).some(Boolean)) ||
    cells.every((cell) => !cell || PAGE_NUMBER.test(cell));
}

/** A printed list has its header on each page, and lists that were joined may each have their own order. */
function withoutRepeats(lines: Line[], header: Line): Line[] {
  const keys = header.cells.map(keyOf);
  const filled = keys.filter(Boolean);
  const initials = new Set(filledCells(header).map((heading) => heading[0].toLowerCase()));
  let sources: number[] | undefined;
  return lines.flatMap((line) => {
    const own = line.cells.every((cell) => !cell || initials.has(cell[0].toLowerCase()))
      ? line.cells.map(keyOf)
      : [];
    if (filled.length > 0 && filled.every((key) => own.includes(key))) {
      const isSame = keys.every((key, index) => key === (own[index] ?? ""));
      sources = isSame ? undefined : keys.map((key) => own.indexOf(key));
      return [];
    }
    if (!sources || filledCells(line).length === 1) return [line];
    const dates = line.dates?.map((index) => sources!.indexOf(index));
    return [{ ...line, cells: sources.map((source) => line.cells[source] ?? ""), dates }];
  });
}
