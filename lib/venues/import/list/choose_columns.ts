import { list, type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import { type Columns, matchHeadings, readColumns, writeColumns } from "@/lib/tables/header.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { columnLetters } from "@/lib/tables/sheet.ts";
import { fullLines, sampleOf, type Table } from "@/lib/tables/table.ts";
import { namesTotal } from "@/lib/tables/totals.ts";
import { type Column, COLUMN_NAMES } from "../columns.ts";
import { PLAN_VOCABULARY } from "../headings.ts";
import { parityOf, readSeries, splitLabel } from "../numbering.ts";
import {
  type Cells,
  guessColumns,
  isComplete,
  isSerial,
  isWhole,
  listsSeats,
  mostly,
} from "./guess_columns.ts";

/** Several of these may stand side by side. */
const REPEATABLE: Column[] = ["section", "level", "block_seats"];
const MAX_JUDGED_CELLS = 2_000_000;
/** Words for a seat that do not show whether they mean one or many. */
const NUMBERLESS = /^number$|[\u0600-\ud7af]|kursi|koltuk/i;

const BESIDE_THE_POINT = /id$|^(no|nr|#)\.?$|door|gate|entrance|price|order|sort|page/i;

/** What each column holds: as staff have said, or as the headings and the cells show. */
export function chooseColumns(table: Table, reading: Reading): Columns<Column> {
  const lines = fullLines(table).slice(0, MAX_JUDGED_CELLS / Math.max(10, table.headings.length))
    .filter(({ cells }, index, all) =>
      (index < all.length - 1 && all.length > 5_000) || !cells.some((cell) => namesTotal(cell, () => true))
    );
  const cells = table.headings.map((_, index) => lines.map((line) => line.cells[index] ?? ""));
  const judge = new ColumnJudge(table, cells);
  reading.sample ??= sampleOf(table.headings, table.lines);
  const columns = readColumns(
    reading.decide({
      option: "columns",
      text: judge.doubts.length > 0 ? sentences(...judge.doubts.slice(0, 3)) : msg("Which column is which?"),
      value: writeColumns(judge.columns),
      open: judge.doubts.length > 0,
    }),
    PLAN_VOCABULARY,
  );
  requireUsable(columns, table);
  table.headings.forEach((heading, index) => {
    if (columns[index] || reading.answerTo("columns") || !(heading || cells[index].some(Boolean))) return;
    reading.warnings.add(msg("These columns were ignored"), nameOfColumn(table, index));
  });
  return columns;
}

export function nameOfColumn({ headings }: Table, index: number): string {
  return headings[index] ? quote(headings[index]) : columnLetters(index);
}

function requireUsable(columns: Columns<Column>, { headings }: Table): void {
  if (columns.slice(headings.length).some(Boolean)) {
    throw new FileError(
      msg("The table has {count, plural, one {# column} other {# columns}}, but more were named.", {
        count: headings.length,
      }),
    );
  }
  const twice = columns.find((column, index) =>
    column && !REPEATABLE.includes(column) && columns.indexOf(column) < index
  );
  if (twice) {
    throw new FileError(
      msg('Two columns are marked "{column}". Leave one of them out.', { column: COLUMN_NAMES[twice] }),
    );
  }
  if (
    !(["seat", "start", "count", "capacity", "block_seats"] as const).some((column) =>
      columns.includes(column)
    )
  ) {
    throw new FileError(
      msg(
        "No column holds the seats. Mark their numbers, the first and last of them, or how many there are.",
      ),
    );
  }
}

/** Reads the headings, checks them against the cells, and collects whatever leaves room for another reading. */
class ColumnJudge {
  columns: Columns<Column>;
  readonly doubts: Message[] = [];
  readonly #ranks: number[];

  constructor(private readonly table: Table, private readonly cells: Cells) {
    ({ columns: this.columns, ranks: this.#ranks } = matchHeadings(table.headings, PLAN_VOCABULARY));
    this.#settleFirstSeat();
    this.#dropNeedless();
    this.#settleTwins();
    this.#settleRowCount();
    this.#settleSeatCount();
    if (isComplete(this.columns, cells)) this.#suspectUnknown();
    else this.#guess();
    this.#suspectCounts();
  }

  #cellsOf(column: Column): string[] {
    return this.cells[this.columns.indexOf(column)] ?? [];
  }

  #has(...wanted: Column[]): boolean {
    return wanted.some((column) => this.columns.includes(column));
  }

  #change(from: Column, to?: Column): void {
    this.columns = this.columns.map((column) => column === from ? to : column);
  }

  #doubt(index: number, one: Column, other?: Column): void {
    const values = { name: nameOfColumn(this.table, index), one: COLUMN_NAMES[one] };
    this.doubts.push(
      other
        ? msg('The column {name} could mean "{one}" or "{other}".', { ...values, other: COLUMN_NAMES[other] })
        : msg('The column {name} could mean "{one}", or nothing that matters.', values),
    );
  }

  /** For each line, what its cells in these columns say, with blanks filled from above. */
  #keys(...wanted: Column[]): string[] {
    const lists = this.cells.filter((_, index) => wanted.includes(this.columns[index]!));
    const last = lists.map(() => "");
    return (this.cells[0] ?? []).map((_, line) =>
      lists.map((cells, at) => last[at] = cells[line] || last[at]).join("\n")
    );
  }

  /** Beside a last seat, "Seat" is the first, unless the lines of a row all repeat that last seat. */
  #settleFirstSeat(): void {
    if (!this.#has("seat") || !this.#has("end") || this.#has("start", "x")) return;
    const [seats, ends] = [this.#cellsOf("seat"), this.#cellsOf("end")];
    const rises = seats.every((seat, line) => isWhole(seat) && Number(ends[line]) >= Number(seat));
    if (!rises || seats.every((seat, line) => seat === ends[line])) return;
    const ranges = new Set(this.#keys("level", "section", "row", "end"));
    const listsEach = seats.some((seat, line) =>
      Number(seat) > Number(seats[line - 1]) && ends[line] === ends[line - 1]
    );
    if (ranges.size === seats.length || (this.#hasTitles() && !listsEach)) this.#change("seat", "start");
  }

  /** Words that may mean something, in a table that has no need of them. */
  #dropNeedless(): void {
    const isVague = (column: Column): boolean => this.#ranks[this.columns.indexOf(column)] === 2;
    const isPlain = (column: Column): boolean => this.#has(column) && !isVague(column);
    for (const column of ["start", "end"] as const) {
      const isAlone = !this.#has("start") || !this.#has("end");
      const isLoose = this.#ranks[this.columns.indexOf(column)] > 0 ||
        !mostly(this.#cellsOf(column), isWhole);
      if (isPlain("seat") && (isAlone || isLoose) && this.#cellsOf("seat").every(Boolean)) {
        this.#change(column);
      }
    }
    if (isVague("seat") && this.#has("start", "count")) this.#change("seat");
    if (
      isVague("section") && (this.#has("level") || isPlain("row")) &&
      !mostly(this.#cellsOf("section"), (cell) => /\D/.test(cell))
    ) {
      this.#change("section");
    }
    if (
      isVague("row") && mostly(this.#cellsOf("row"), isWhole) && isSerial(this.#cellsOf("row")) &&
      this.#has("seat")
    ) this.#change("row");
    if (this.#has("row")) {
      for (const column of ["first_row", "last_row", "row_count"] as const) this.#change(column);
    }
    if (!this.#has("section")) this.#change("level", "section");
  }

  #settleTwins(): void {
    this.columns.forEach((column, index) => {
      const first = this.columns.indexOf(column);
      if (!column || first === index || column === "level") return;
      const isEmpty = (at: number): boolean => !this.cells[at].some(Boolean);
      if (isEmpty(first)) this.columns[first] = undefined;
      else if (isEmpty(index) || this.cells[index].every((cell, line) => cell === this.cells[first][line])) {
        this.columns[index] = undefined;
      } else {
        const names = list([first, index].map((at) => nameOfColumn(this.table, at)));
        this.doubts.push(
          msg('The columns {names} could both mean "{column}".', { names, column: COLUMN_NAMES[column] }),
        );
        if (column !== "section") this.columns[index] = undefined;
      }
    });
  }

  /** "Rows" may name them or count them. */
  #settleRowCount(): void {
    if (!this.#has("row_count")) return;
    const cells = this.#cellsOf("row_count");
    const sections = Map.groupBy(this.#keys("level", "section").entries(), ([, key]) => key);
    if (!cells.filter(Boolean).every(isWhole)) return this.#change("row_count", "row");
    if (sections.size === cells.length) return;
    const isRunning = sections.values().every((lines) => isSerial(lines.map(([line]) => cells[line])));
    if (isRunning) this.#change("row_count", "row");
    else this.#doubt(this.columns.indexOf("row_count"), "row_count", "row");
  }

  /** So may "Seats". */
  #settleSeatCount(): void {
    const hasRows = this.#has("row", "first_row", "row_count");
    if (hasRows && !this.#has("seat", "start", "count")) this.#change("capacity", "count");
    if (!this.#has("count") || this.#has("seat", "start")) return;
    const cells = this.#cellsOf("count");
    const index = this.columns.indexOf("count");
    const namesSeat = (cell: string): unknown =>
      splitLabel(cell) ?? readSeries(cell) ?? /^\p{L}$/u.test(cell);
    if (cells.some(listsSeats) || mostly(cells, namesSeat)) return this.#change("count", "seat");
    if (!hasRows || this.#has("row_count")) return;
    const rows = Map.groupBy(this.#keys("level", "section", "row", "first_row").entries(), ([, key]) => key);
    const series = [...rows.values()].filter((lines) => lines.length > 1).map((lines) =>
      lines.map(([line]) => cells[line])
    );
    if (series.length === 0 || this.#hasTitles()) return;
    const isListing = series.every((numbers) => new Set(numbers).size === numbers.length);
    if (isListing) this.#change("count", "seat");
    if (!series.every((numbers) => isSerial(numbers) && (numbers.length > 2 || numbers[0] === "1"))) {
      this.#doubt(index, "count", "seat");
    }
  }

  /** Lines of one cell may name the sections, and then rows repeat. */
  #hasTitles(): boolean {
    return !this.#cellsOf("section").some(Boolean) && fullLines(this.table).length < this.table.lines.length;
  }

  /** A hall does not have one seat in each row, so "Seat" may be how many there are. */
  #suspectCounts(): void {
    const cells = this.#cellsOf("seat");
    if (!this.#has("row") || this.#has("x") || cells.length < 2) return;
    if (!cells.every((cell) => isWhole(cell) && Number(cell) > 1)) return;
    if (new Set(this.#keys("level", "section", "row")).size < cells.length && !this.#hasTitles()) return;
    const index = this.columns.indexOf("seat");
    const isVague = this.#ranks[index] >= 2 || NUMBERLESS.test(this.table.headings[index]);
    const isHall = new Set(this.#keys("section")).size < cells.length &&
      cells.every((cell) => Number(cell) > 3);
    if (this.#hasTitles() && cells.some((cell, line) => Number(cell) === Number(cells[line - 1]) + 1)) return;
    if (!isVague && !isHall) return;
    this.#doubt(index, "count", "seat");
    if (!this.#has("count")) this.columns[index] = "count";
  }

  /** Columns under unknown headings that would change the seats if they meant what they seem to. */
  #suspectUnknown(): void {
    const seats = this.#keys("level", "section", "row", "first_row", "seat", "start");
    const repeats = this.#has("seat", "start") && new Set(seats).size < seats.length && !this.#hasTitles();
    this.cells.forEach((cells, index) => {
      if (this.columns[index] || !cells.some(Boolean)) return;
      const isRange = this.#has("start") || this.#cellsOf("seat").some(listsSeats);
      const isStep = isRange && !BESIDE_THE_POINT.test(this.table.headings[index]) && !this.#has("step") &&
        this.#looksLikeStep(cells);
      const kinds = new Set(cells).size;
      const partsSeats = repeats && kinds < cells.length + Number(cells.length < 5) &&
        new Set(seats.map((seat, line) => `${seat}\n${cells[line]}`)).size === seats.length;
      const isSection = !this.#has("section") && index < this.columns.indexOf("row") && cells[0] !== "" &&
        mostly(cells, (cell) => /\p{L}/u.test(cell)) && (kinds < cells.length || !mostly(cells, (cell) =>
          /\d/.test(cell)));
      const column = isStep
        ? "step"
        : this.#looksLikeAlternatingEnd(cells)
        ? "end"
        : partsSeats || isSection
        ? this.#has("section") ? "level" : "section"
        : undefined;
      if (!column) return;
      this.columns[index] = column;
      this.#doubt(index, column);
    });
  }

  #looksLikeStep(cells: string[]): boolean {
    if (cells.some((cell) => cell && parityOf(cell))) return true;
    const [starts, ends] = [this.#cellsOf("start"), this.#cellsOf("end")];
    return cells.includes("2") &&
      cells.every((cell, line) =>
        /^1?$/.test(cell) ||
        (cell === "2" && ends[line] !== starts[line] && (Number(ends[line]) - Number(starts[line])) % 2 === 0)
      );
  }

  /** Eight seats from 1 are 1 to 8, unless a column says that they end at 15. */
  #looksLikeAlternatingEnd(cells: string[]): boolean {
    if (!this.#has("start") || !this.#has("count") || this.#has("end", "step")) return false;
    const [starts, counts] = [this.#cellsOf("start"), this.#cellsOf("count")];
    const endsBy = (step: number, line: number): boolean =>
      Math.abs(Number(cells[line]) - Number(starts[line])) === step * (Number(counts[line]) - 1);
    return cells.every((_, line) => endsBy(1, line) || endsBy(2, line)) &&
      cells.some((_, line) => !endsBy(1, line));
  }

  #guess(): void {
    const known = this.columns;
    this.columns = guessColumns(known, this.cells);
    // A bare list of seats such as A1 and A2 can be nothing else.
    if (!this.table.header && this.columns.length === 1 && isComplete(this.columns, this.cells)) return;
    const unknown = [...known.keys()].filter((index) => !known[index] && this.table.headings[index]);
    this.doubts.push(
      !this.table.header
        ? msg("The table has no headings.")
        : unknown.length > 0
        ? msg("Usher does not know the headings {names}.", {
          names: list(unknown.slice(0, 8).map((index) => nameOfColumn(this.table, index))),
        })
        : msg("The headings do not say where both the rows and their seats are."),
    );
  }
}
