import { type Message, msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Columns } from "@/lib/tables/header.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { filledCells, type Line, placeOf, requireNoDate } from "@/lib/tables/sheet.ts";
import { requireNoSurplus, type Table } from "@/lib/tables/table.ts";
import { namesTotal } from "@/lib/tables/totals.ts";
import { keyOf } from "@/lib/tables/vocabulary.ts";
import { namesFixture, namesPartOfHall, namesStage } from "../../layout/hints.ts";
import { type Column, COLUMN_NAMES } from "../columns.ts";
import { PLAN_VOCABULARY } from "../headings.ts";
import { readSeries, splitLabel } from "../numbering.ts";
import { nameOfColumn } from "./choose_columns.ts";

/** One line's worth of places, with what the lines above it imply filled in. */
export type Entry = Record<Column, string> & { line: number; where: Message };

export interface Total {
  where: Message;
  figures: number[];
  /** How many entries stand above it. */
  after: number;
}

const EMPTY = Object.fromEntries(Object.keys(COLUMN_NAMES).map((column) => [column, ""])) as Record<
  Column,
  string
>;
const NUMBERS: Column[] = ["start", "end", "step", "count", "row_count", "x", "y", "capacity"];
const MAX_NUMBER_CHARACTERS = 40;
const DITTO = /^([〃″”]|[-–—] ?(["〃″”“„»]|\/\/) ?[-–—]|ditt?o|do\.|idem|同上)$/i;
/** Ditto marks only in a list of ranges or counts, which a person typed. A program's list may hold any name. */
const TYPED_DITTO = /^(["“„»]|''|\/\/)$/;
const NOTE = /^(\*.*[^*]$|\(|(notes?|nb|n\.b|hinweis|nota|remarque|huom|obs|uwaga|примечание|注) ?[:.：!])/iu;
const CONTINUED =
  /(?<=\S)[\s,:–-]*[\s(（](continued|cont['’]?d|cont|fortsetzung|forts|suite(?=\))|continuación|segue|vervolg|jatkuu|продолжение|続き|续)\.?[)）]?$/iu;

/** Sorts a table's lines into places, the titles of sections, totals and notes. */
export function entriesOf(
  table: Table,
  columns: Columns<Column>,
  reading: Reading,
): { entries: Entry[]; totals: Total[] } {
  const entries: Entry[] = [];
  const totals: Total[] = [];
  const hasSections = columns.includes("section");
  const names = new Set<string>();
  const isKnown = (key: string): boolean =>
    PLAN_VOCABULARY.meaningsOf(key).length > 0 || [...names].some((name) => key.endsWith(keyOf(name)));
  const skip = (line: Line): void =>
    reading.warnings.add(
      msg("These lines hold no seats, and were skipped"),
      msg("{value} at {where}", {
        value: quote(filledCells(line).join(", ")),
        where: placeOf(line, table.sheet),
      }),
    );
  let above: Entry | undefined;
  /** Whether every category so far stood on the first line of its section, as merged cells are saved. */
  let isCategoryMerged = true;
  let title = firstTitle(table, columns);

  for (const [index, line] of withoutDittos(table.lines, columns).entries()) {
    reading.advance(45, 60, index / table.lines.length);
    const entry = entryOf(line, table, columns);
    if (isTotal(line, entry, columns, isKnown)) {
      const figures = line.cells.map((cell) => Number(cell.replace(/\D/g, ""))).filter(Boolean);
      totals.push({ where: entry.where, figures, after: entries.length });
      reading.warnings.add(msg("These lines are totals, and were skipped"), entry.where);
      continue;
    }
    if (isTitle(line, columns) || !columns.some((column, at) => column && line.cells[at])) {
      if (title && title.number > (table.header?.number ?? 0)) skip(title);
      title = line;
      continue;
    }
    requireNoSurplus(line, table);
    requireReadable(line, entry, table, columns);
    const titled = title && (!hasSections || entry.section === "") && namesSection(title) &&
      filledCells(title)[0].replace(CONTINUED, "");
    if (title && !titled && title.number > (table.header?.number ?? 0)) skip(title);
    title = undefined;

    const isContinued = entry.section === "" && !titled;
    if (above && !isContinued && entry.section === above.section) isCategoryMerged = false;
    if (isContinued && entry.category) isCategoryMerged = false;
    entry.section ||= titled || above?.section || "";
    entry.level ||= above?.level ?? "";
    if (above?.section === entry.section) {
      if (entry.seat || entry.start) entry.row ||= above.row;
      if (hasSections && isContinued && isCategoryMerged) entry.category ||= above.category;
    }
    if (names.size < 1_000 && entry.section) names.add(entry.section);
    for (const part of byBlock(above = entry, line, table, columns)) entries.push(part);
  }
  if (title) skip(title);
  nameByLevel(entries, table, columns, reading);
  return { entries, totals };
}

/** A ditto mark repeats the cell above it. In a section or a level, so does a blank. */
function withoutDittos(lines: Line[], columns: Columns<Column>): Line[] {
  const above: string[] = [];
  const seat = columns.indexOf("seat");
  const isTyped = seat < 0 ||
    lines.slice(0, 200).some(({ cells }) => /^\d+ ?[-–] ?\d+$/.test(cells[seat] ?? ""));
  return lines.map((line) => ({
    ...line,
    cells: line.cells.map((cell, index) => {
      const isName = columns[index] === "section" || columns[index] === "level";
      if (DITTO.test(cell) || (isTyped && TYPED_DITTO.test(cell))) return isName ? "" : above[index] ?? cell;
      if (cell) above[index] = cell;
      return isName && cell.length < 250 ? cell.replace(CONTINUED, "") : cell;
    }),
  }));
}

function entryOf(line: Line, { sheet }: Table, columns: Columns<Column>): Entry {
  const entry: Entry = { ...EMPTY, line: line.number, where: placeOf(line, sheet) };
  columns.forEach((column, index) => {
    const cell = line.cells[index];
    if (!column || !cell) return;
    entry[column] = entry[column] ? `${entry[column]} ${cell}` : cell;
  });
  entry.count &&= withoutUnit(entry.count);
  return entry;
}

/** "12 seats" is 12. */
function withoutUnit(count: string): string {
  const [, number, unit] = /^(\d+) ?(\p{L}+)$/u.exec(count) ?? [];
  const column = unit && PLAN_VOCABULARY.meaningsOf(unit)[0]?.column;
  return column === "seat" || column === "count" ? number : count;
}

function requireReadable(line: Line, entry: Entry, table: Table, columns: Columns<Column>): void {
  columns.forEach((column, index) => {
    const isNumbering = column && column !== "section" && column !== "category";
    if (!column || (!line.dates && (!isNumbering || (line.cells[index] ?? "").length < 4))) return;
    requireNoDate(line, index, nameOfColumn(table, index), table.sheet);
  });
  const column = NUMBERS.find((column) => entry[column].length > MAX_NUMBER_CHARACTERS);
  if (!column) return;
  throw new FileError(
    msg("{where}: {column} is {cell}. Write a shorter number.", {
      where: entry.where,
      column,
      cell: quote(entry[column]),
    }),
  );
}

function isTotal(
  line: Line,
  entry: Entry,
  columns: Columns<Column>,
  isKnown: (key: string) => boolean,
): boolean {
  const { section, row, first_row, row_count, seat, start } = entry;
  // A section may be called Total, if it has rows with seats.
  if ((row || first_row) && (seat || start)) return row.length > 1 && namesTotal(row, isKnown);
  if (row && entry.count) {
    return namesTotal(row, isKnown) || (/^\d+$/.test(row) && namesTotal(section, () => false));
  }
  if (line.cells.some((cell) => namesTotal(cell, isKnown))) return true;
  // A sum under its column, with no label.
  const isBare = !section && !row && !first_row && !row_count && !seat && !start &&
    filledCells(line).length === 1;
  return isBare && columns.includes("row") && /^\d+$/.test(entry.count || entry.end);
}

/** One cell of words. A row's or a seat's name by itself is a line that lacks something, or a seat. */
function isTitle(line: Line, columns: Columns<Column>): boolean {
  const index = line.cells.findIndex(Boolean);
  if (line.cells.findLastIndex(Boolean) !== index) return false;
  const [cell, column] = [line.cells[index], columns[index]];
  if (!column || column === "section" || column === "level") return true;
  const isNumbering = /^[\w.]{1,3}$|^[\d.,]+$/.test(cell) || splitLabel(cell) || readSeries(cell);
  return !isNumbering || (column === "row" && /^[A-Z]{3}$/.test(cell) && new Set(cell).size > 1);
}

function namesSection(title: Line): boolean {
  const cells = filledCells(title);
  return cells.length === 1 && cells[0].length <= 60 && !NOTE.test(cells[0]) && !namesStage(cells[0]) &&
    !namesFixture(cells[0]);
}

/** The line above the header names a section if the other sections have such titles, or if it sounds like one. */
function firstTitle(table: Table, columns: Columns<Column>): Line | undefined {
  const title = table.titles.at(-1);
  if (!title || columns.includes("section") || !namesSection(title)) return undefined;
  const hasOthers = table.lines.slice(0, -1).some((line, index) =>
    isTitle(line, columns) && namesSection(line) && !isTitle(table.lines[index + 1], columns)
  );
  return hasOthers || namesPartOfHall(filledCells(title)[0]) ? title : undefined;
}

/** A line with a column for each section is an entry for each. */
function byBlock(entry: Entry, line: Line, { headings }: Table, columns: Columns<Column>): Entry[] {
  if (!entry.block_seats) return [entry];
  return columns.flatMap((column, index) => {
    const cell = line.cells[index];
    if (column !== "block_seats" || !cell || /^[-–0]$/.test(cell)) return [];
    return [{ ...entry, section: `${entry.section} ${headings[index]}`.trim(), seat: cell, count: "" }];
  });
}

/** A floor joins its sections' names where they need it to be told apart, or where staff have marked it. */
function nameByLevel(entries: Entry[], table: Table, columns: Columns<Column>, reading: Reading): void {
  if (!columns.includes("level")) return;
  const rows = new Set(entries.map(({ section, row }) => `${section}\n${row}`));
  const isNeeded =
    new Set(entries.map(({ level, section, row }) => `${level}\n${section}\n${row}`)).size > rows.size;
  if (isNeeded || reading.answerTo("columns") || entries.some(({ section }) => !section)) {
    for (const entry of entries) entry.section = `${entry.level} ${entry.section}`.trim();
  } else {reading.warnings.add(
      msg("These columns were ignored"),
      nameOfColumn(table, columns.indexOf("level")),
    );}
}
