import { type Message, msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import type { Table } from "@/lib/tables/table.ts";
import type { Point } from "../../layout/geometry.ts";
import {
  type DecimalMark,
  decimalMarkOf,
  dropZeroFraction,
  isYesOrNo,
  readCoordinate,
  readWholeNumber,
  readYesNo,
} from "../cell_values.ts";
import type { Gathering } from "../gathering.ts";
import { PLAN_VOCABULARY } from "../headings.ts";
import {
  asRoman,
  between,
  isShortName,
  lengthOf,
  namesOf,
  numbers,
  type Parity,
  parityOf,
  readSeries,
  type Run,
  single,
  splitLabel,
} from "../numbering.ts";
import { chooseColumns } from "./choose_columns.ts";
import {
  alternatingRanges,
  countingEntries,
  readsAsRanges,
  sectionsWithRomanRows,
  withoutSkippedLetters,
} from "./conventions.ts";
import { entriesOf, type Entry, type Total } from "./entries.ts";

/** Reads a table that lists seats, rows or ranges of them. `section` is for places that the table gives none. */
export function readList(table: Table, section: () => string, gathering: Gathering): void {
  const { reading, places } = gathering;
  const columns = chooseColumns(table, reading);
  const { entries, totals } = entriesOf(table, columns, reading);
  if (entries.length === 0) return;
  const seatHeading = table.headings[columns.indexOf("seat")] ?? "";
  const mayCount = columns.includes("block_seats") ||
    (PLAN_VOCABULARY.meaningsOf(seatHeading)[0]?.column === "count" &&
      entries.some(({ seat }) => readSeries(seat)));
  if (mayCount) refuseSums(entries);
  const reader = new ListReader(entries, gathering, {
    hasRows: columns.some((column) => column?.includes("row")),
    section: columns.includes("section") ? () => "" : section,
    counting: mayCount ? countingEntries(entries, reading) : new Set(),
  });
  const counts = [places.count];
  for (const [index, entry] of entries.entries()) {
    reading.advance(60, 80, index / entries.length);
    reader.add(entry);
    counts.push(places.count);
  }
  checkTotals(totals, counts, reading);
}

/** Under "Seats", with no range to show how the table counts, "4+5" may be two seats or nine. */
function refuseSums(entries: Entry[]): void {
  const sum = entries.find(({ seat }) => /^(?!1\b)\d+( ?\+ ?\d+)+$/.test(seat));
  if (sum && !entries.some(({ seat }) => /^1 ?\+|\d ?[-–] ?\d/.test(seat))) {
    throw notUnderstood(sum.seat, sum.where);
  }
}

/** A total that matches no run of lines above it is the best sign that something was misread. */
function checkTotals(totals: Total[], counts: number[], { warnings }: Reading): void {
  const marks = new Set(counts);
  for (const { where, figures, after } of totals) {
    if (figures.length === 0 || figures.some((figure) => marks.has(counts[after] - figure))) continue;
    warnings.add(msg("These totals differ from the places that were read"), where);
  }
}

interface Form {
  hasRows: boolean;
  section: () => string;
  counting: Set<Entry>;
}

class ListReader {
  readonly #rowRanges: boolean;
  readonly #seatRanges: boolean;
  readonly #hasSeatRanges: boolean;
  readonly #alternating: Set<Entry>;
  readonly #romanSections: Set<string>;
  readonly #decimalMark?: DecimalMark;
  /** For rows and seats that are only counted: how many each section, or row, has so far. */
  readonly #counted = new Map<string, number>();

  constructor(entries: Entry[], private readonly gathering: Gathering, private readonly form: Form) {
    this.#rowRanges = readsAsRanges(entries, "row", gathering.reading);
    this.#seatRanges = readsAsRanges(entries, "seat", gathering.reading);
    this.#hasSeatRanges = this.#seatRanges && entries.some(({ seat }) => readSeries(seat));
    this.#alternating = alternatingRanges(entries, gathering.reading);
    this.#romanSections = sectionsWithRomanRows(entries);
    this.#decimalMark = entries.values().filter(({ x }) => x !== "").map(({ x, y }) =>
      decimalMarkOf(x) ?? decimalMarkOf(y)
    )
      .find(Boolean);
  }

  add(entry: Entry): void {
    if (this.form.counting.has(entry)) [entry.count, entry.seat] = [entry.seat, ""];
    const hasRow = entry.row || entry.first_row || entry.row_count;
    if (entry.start || entry.end || entry.seat || (entry.count && hasRow)) this.#addSeats(entry);
    else if (entry.capacity || entry.count) this.#addArea(entry);
    else {
      throw new FileError(msg(
        "{where}: {name} has no seat numbers. " +
          "Fill them in, give a capacity for a standing area, or remove the line.",
        { where: entry.where, name: quote(`${entry.section} ${entry.row}`.trim()) },
      ));
    }
  }

  #addSeats(entry: Entry): void {
    const { where } = entry;
    const { places, unnamed } = this.gathering;
    const centre = this.#centreOf(entry);
    this.gathering.notePosition(centre, entry);
    const category = unnamed.category(entry.category);
    const missing = new Set(entry.except ? this.#listed(entry.except, where) : []);
    const wheelchairs = isYesOrNo(entry.accessible) ? undefined : this.#wheelchairsOf(entry);
    const isAccessible = !wheelchairs && entry.accessible !== "" && readYesNo(entry.accessible, where);
    for (const row of this.#rowsOf(entry)) {
      const runs = this.#seatsOf(entry, row);
      const count = lengthOf(runs);
      const [start, end] = count > 1 ? [runs[0].at(0), runs.at(-1)!.at(runs.at(-1)!.length - 1)] : [];
      places.requireRoomFor(
        count,
        start && end ? msg("{where}, with seats {start} to {end},", { where, start, end }) : where,
      );
      this.#checkCapacity(entry, count);
      for (const name of namesOf(runs)) {
        if (missing.has(name)) continue;
        const label = (row === "" && splitLabel(name)) || { row, number: name };
        places.addSeat({
          section: entry.section || label.section || this.form.section(),
          row: label.row || (this.form.hasRows ? "" : unnamed.row(0)),
          number: label.number,
          category,
          x: centre?.x ?? 0,
          y: centre?.y ?? 0,
          accessible: isAccessible || (wheelchairs?.has(name) ?? false),
        }, where);
      }
    }
  }

  #listed(cell: string, where: Message): string[] {
    const runs = readSeries(cell) ?? [single(dropZeroFraction(cell))];
    this.gathering.places.requireRoomFor(lengthOf(runs), where);
    return namesOf(runs);
  }

  /** Beside a range, the column may say which of its seats are wheelchair places. */
  #wheelchairsOf(entry: Entry): Set<string> | undefined {
    const isRange = entry.start || entry.count || readSeries(entry.seat);
    return isRange && /^[\d\s,;–-]+$/.test(entry.accessible)
      ? new Set(this.#listed(entry.accessible, entry.where))
      : undefined;
  }

  #rowsOf(entry: Entry): string[] {
    const { where, first_row: first, last_row: last } = entry;
    const { places, unnamed, reading } = this.gathering;
    let runs = this.#rowRanges ? readSeries(entry.row) : undefined;
    if (first) {
      const run = last && last !== first
        ? between(dropZeroFraction(first), dropZeroFraction(last))
        : single(first);
      if (!run) {
        throw new FileError(
          msg("{where}: Usher cannot count the rows from {first} to {last}. Give each row a line.", {
            where,
            first: quote(first),
            last: quote(last),
          }),
        );
      }
      runs = [run];
    } else if (entry.row_count) {
      const count = readWholeNumber(entry.row_count, "row_count", where);
      const before = this.#count(entry.section, count);
      runs = [{ length: count, at: (index) => unnamed.row(before + index) }];
    }
    if (!runs) {
      if (this.#rowRanges && /^[A-Z]{1,2}\s*[-–]\s*([A-Z])\1$/.test(entry.row)) {
        throw notUnderstood(entry.row, where);
      }
      return [dropZeroFraction(entry.row)];
    }
    if (!entry.row_count && this.#romanSections.has(entry.section)) runs = runs.map(asRoman);
    places.requireRoomFor(lengthOf(runs), where);
    const rows = namesOf(runs);
    return runs.some(({ length }) => length > 2) ? withoutSkippedLetters(rows, entry, reading) : rows;
  }

  /** Adds to a tally, and returns what it was. */
  #count(key: string, more: number): number {
    const before = this.#counted.get(key) ?? 0;
    this.#counted.set(key, before + more);
    return before;
  }

  #seatsOf(entry: Entry, row: string): Run[] {
    const { where, seat } = entry;
    const step = this.#stepOf(entry);
    if (entry.start || entry.end) return [this.#rangeOf(entry, step)];
    if (!seat) {
      const count = readWholeNumber(entry.count, "count", where);
      if (count === 0) {
        this.gathering.reading.warnings.add(msg("These lines hold no seats, and were skipped"), where);
      }
      const before = this.#count(`${entry.section}\n${row}\n${step}`, count);
      const stride = typeof step === "string" ? 2 : step;
      return [{
        length: count,
        at: (index) => String((step === "even" ? 2 : 1) + (before + index) * stride),
      }];
    }
    const runs = this.#seatRanges ? readSeries(seat, step) : undefined;
    if (
      !runs && this.#seatRanges && !entry.x && /\d\s*[-–,]\s*\d/.test(seat) &&
      /[\s(]|,.*,|^\d+-\d+[a-z]$/.test(seat)
    ) {
      throw notUnderstood(seat, where);
    }
    return runs ?? this.#loneSeat(entry);
  }

  /** Among ranges, words are more likely a remark than a seat's name. */
  #loneSeat({ seat, where }: Entry): Run[] {
    const { warnings } = this.gathering.reading;
    const name = dropZeroFraction(seat);
    if (!this.#hasSeatRanges || isShortName(name) || splitLabel(name)) return [single(name)];
    if (/^([-–—]+|none|n\/a)$/i.test(name)) {
      warnings.add(msg("These lines hold no seats, and were skipped"), where);
      return [];
    }
    warnings.add(
      msg("These cells are not ranges, and each became the name of one seat"),
      msg("{value} at {where}", { value: quote(name), where }),
    );
    return [single(name)];
  }

  #stepOf(entry: Entry): number | Parity {
    if (!entry.step) return this.#alternating.has(entry) ? 2 : 1;
    if (/^(all|both|alle|tous|todos|tutti|consecutive|continuous|-)$/i.test(entry.step)) return 1;
    if (/^[oe]$/i.test(entry.step)) return /o/i.test(entry.step) ? "odd" : "even";
    return parityOf(entry.step) ??
      Math.max(1, readWholeNumber(entry.step.replace(/^[-−]/, ""), "step", entry.where));
  }

  #rangeOf(entry: Entry, step: number | Parity): Run {
    const { where } = entry;
    const { warnings } = this.gathering.reading;
    const named = /\p{L}/u.test(entry.start) && !/^[\d.]+e/i.test(entry.start) &&
      between(entry.start, entry.end, step);
    if (named) return named;
    const start = readWholeNumber(entry.start, "start", where);
    const count = /^\d+$/.test(dropZeroFraction(entry.count))
      ? readWholeNumber(entry.count, "count", where)
      : undefined;
    const stride = typeof step === "string" ? 2 : step;
    const end = count && !entry.end ? start + (count - 1) * stride : readWholeNumber(entry.end, "end", where);
    if (entry.seat || entry.x || entry.y) {
      throw new FileError(msg(
        "{where} gives the range {start} to {end}, and also one seat's number or position. Keep one of them.",
        { where, start, end },
      ));
    }
    const isAlternating = !entry.step && count !== undefined && count > 1 &&
      Math.abs(end - start) === 2 * (count - 1);
    const run = numbers(start, end, isAlternating ? 2 : step);
    if (count !== undefined && count !== run.length) {
      warnings.add(msg("These ranges do not have as many seats as their lines say"), where);
    }
    if (typeof step === "number" && (end - start) % step !== 0) {
      warnings.add(msg("The steps of these ranges do not land on the last seat, which was left out"), where);
    }
    return run;
  }

  #checkCapacity({ capacity, where }: Entry, seats: number): void {
    if (!capacity || [0, seats].includes(readWholeNumber(capacity, "capacity", where))) return;
    throw new FileError(msg(
      "{where} has both a seat number and the capacity {cell}. " +
        "Clear the capacity for a seat, or the seat for a standing area.",
      { where, cell: quote(capacity) },
    ));
  }

  #addArea(entry: Entry): void {
    const { where } = entry;
    const { places, unnamed, reading: { warnings } } = this.gathering;
    const capacity = readWholeNumber(entry.capacity || entry.count, "capacity", where);
    if (capacity === 0) {
      throw new FileError(msg("{where}: capacity is 0. Give at least 1, or remove the line.", { where }));
    }
    if (entry.row) warnings.add(msg("A standing area has no rows, so its row was ignored"), where);
    if (!entry.capacity) {
      warnings.add(msg("These lines have no row, and became areas of unnumbered places"), where);
    }
    const section = entry.section || this.form.section();
    places.addArea({
      section,
      category: unnamed.category(entry.category),
      capacity,
      centre: this.#centreOf(entry),
    }, where);
  }

  #centreOf({ x, y, where }: Entry): Point | undefined {
    if (!x && !y) return undefined;
    return {
      x: readCoordinate(x, this.#decimalMark, "x", where),
      y: readCoordinate(y, this.#decimalMark, "y", where),
    };
  }
}

function notUnderstood(cell: string, where: Message): FileError {
  return new FileError(msg(
    '{where}: {cell} looks like a range or a list, but not one that Usher can count. Write it like "1-12, 14".',
    { where, cell: quote(cell) },
  ));
}
