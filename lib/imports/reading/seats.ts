import { msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { requireNoDate } from "@/lib/tables/sheet.ts";
import { keyOf, keysOf } from "@/lib/tables/vocabulary.ts";
import { dropZeroFraction, westernDigits } from "@/lib/venues/import/cell_values.ts";
import { SURE } from "@/lib/venues/import/headings.ts";
import {
  between,
  lengthOf,
  namesOf,
  readSeries,
  type Run,
  single,
  splitLabel,
} from "@/lib/venues/import/numbering.ts";
import type { BookedTicket } from "../booked.ts";
import type { BookingColumn } from "./column_names.ts";
import type { Entry, Layout } from "./records.ts";

export type Place = Pick<BookedTicket, "section" | "row" | "seat">;

/** Seats of one row. */
interface Stretch {
  section: string;
  row: string;
  runs: Run[];
}

const MAX_IN_LINE = 10_000;
const ROW_WORDS = keysOf(SURE.row);
const SEAT_WORDS = keysOf(`${SURE.seat} seats plätze places asientos butacas posti stoelen no nr`);
const NO_SEAT = keysOf(
  "ga general_admission unreserved unassigned unallocated standing freie_platzwahl stehplatz placement_libre",
);

/** The seats in a cell that names their rows too: "A12", "Stalls C 1-4, D 7" or "Circle, Row B, Seat 3". */
export function seatsInLabel(cell: string, step = 1): Stretch[] | undefined {
  if (cell.length > 4_000) return undefined;
  const whole = !/[,;&+\n]|\d ?[-–] ?\p{L}{0,2}\d/u.test(cell) && splitLabel(cell);
  const words = cell.split(/[\s,:]+/);
  const isWorded = words.some((word) => ROW_WORDS.has(keyOf(word)));
  if (whole && (!isWorded || !whole.section)) {
    return [{
      section: (whole.section ?? "").replace(/[\s,/-]+$/, ""),
      row: whole.row,
      runs: [single(whole.number)],
    }];
  }
  const bare = cell.replace(
    /(?<![\p{L}\d])(\p{L}+)[.:]* ?(?=[\p{L}\d])(?<=[ .:])/gu,
    (all, word) =>
      ROW_WORDS.has(keyOf(word)) ? "\t" : SEAT_WORDS.has(keyOf(word)) && word.length > 2 ? "\v" : all,
  ).replace(/[\s,/|-]*\t/g, " ").replace(/[\s,/|-]*\v/g, " ");
  const stretches: Stretch[] = [];
  for (const part of bare.split(/\s*(?:[,;&+\n]| and | und | et )\s*/).filter(Boolean)) {
    const above = stretches.at(-1);
    const [, section, row, seats] =
      /^(?:(.{1,200}?)[\s:/|-]+)??(\p{Lu}{1,3}(?=[\s:/.-]*\d)|\p{Ll}(?= ?\d)|\d{1,3}(?=[ /:]\d))[\s:/.-]*(\d{1,4}[a-z]?(?: ?(?:[-–]|to|bis) ?\p{Lu}{0,3} ?\d{1,4})?)$/u
        .exec(part.trim()) ?? [];
    const numbers = row ? seats.replace(new RegExp(`(?<=\\D)${/\d/.test(row) ? "$^" : row} ?`), "") : part;
    const runs = readSeries(numbers, step) ??
      (/^\d{1,4}[a-z]?$/.test(numbers) ? [single(numbers)] : undefined);
    if (!runs || !(row || above)) return undefined;
    // "A1 A2" is two seats, and not the section A1.
    if (section && part.split(" ").every((word) => splitLabel(word))) {
      stretches.push(...part.split(" ").flatMap((word) => seatsInLabel(word) ?? []));
    } else stretches.push({ section: section ?? above?.section ?? "", row: row ?? above!.row, runs });
  }
  return stretches.length > 0 ? stretches : undefined;
}

/** Reads which places each line is for. */
export class Seats {
  #step?: number;

  constructor(private readonly layout: Layout<BookingColumn>, private readonly reading: Reading) {}

  /** `linesInOrder` tells a count of the whole order, repeated on each of its lines. Throws FileError. */
  of(entry: Entry<BookingColumn>, linesInOrder: number): Place[] {
    const { layout } = this;
    for (const column of ["row", "seat", "start", "end", "count"] as const) {
      if (entry.cell(column).length > 3) {
        requireNoDate(
          entry.line,
          layout.indexOf(column),
          quote(layout.headingOf(column)),
          layout.table.sheet,
        );
      }
    }
    const count = countOf(entry.cell("count"), entry) ??
      (layout.has("type_count") ? this.typesOf(entry).length : undefined);
    const sizeOf = (stretches: Stretch[]): number => lengthOf(stretches.flatMap(({ runs }) => runs));
    let stretches = this.#stretches(entry, count, 1);
    if (stretches.length === 0) {
      return Array.from(
        { length: count ?? 1 },
        () => ({ section: entry.text("section"), row: entry.text("row"), seat: "" }),
      );
    }
    const size = sizeOf(stretches);
    if (size > 1) {
      const alternate = this.#stretches(entry, count, 2);
      const isAlternate = count === undefined || !entry.cell("end") && entry.cell("start")
        ? namesDiffer(stretches, alternate) && this.#askStep() === 2
        : count !== size && count === sizeOf(alternate);
      if (isAlternate) stretches = alternate;
    }
    if (count !== undefined && count !== sizeOf(stretches) && !(size === 1 && count === linesInOrder)) {
      throw new FileError(msg(
        "{where} is for {count, plural, one {# ticket} other {# tickets}}, but names {size, plural, one {# seat} other {# seats}}. Correct one or the other.",
        { where: entry.where, count, size },
      ));
    }
    requireFew(size, entry);
    return stretches.flatMap(({ section, row, runs }) =>
      namesOf(runs).map((seat) => ({
        section,
        row,
        seat: row && seat.startsWith(row) && /^\D+$/.test(row)
          ? seat.slice(row.length).replace(/^[- ]/, "") || seat
          : seat,
      }))
    );
  }

  /** The type of each ticket, where a list has a column of counts for each type. */
  typesOf(entry: Entry<BookingColumn>): string[] {
    return this.layout.indexesOf("type_count").flatMap((index) =>
      Array(countOf(entry.line.cells[index] ?? "", entry) ?? 0).fill(
        this.layout.table.headings[index].slice(0, 100).replace(/\s+/g, " "),
      )
    );
  }

  #askStep(): number {
    return this.#step ??= Number(
      this.reading.offer("step", msg("Which seats does a range such as 1–5 hold?"), "1", [
        { value: "1", label: msg("Every number: 1, 2, 3, 4 and 5") },
        { value: "2", label: msg("Every other number: 1, 3 and 5") },
      ]),
    );
  }

  #stretches(entry: Entry<BookingColumn>, count: number | undefined, step: number): Stretch[] {
    const section = entry.text("section");
    const row = dropZeroFraction(entry.text("row")).replace(
      /^(\p{L}{3,})\.? (?=\S+$)/u,
      (all, word) => ROW_WORDS.has(keyOf(word)) ? "" : all,
    );
    const [start, end] = [entry.text("start"), entry.text("end")].map((cell) =>
      westernDigits(dropZeroFraction(cell))
    );
    const cell = westernDigits(dropZeroFraction(entry.cell("seat")));
    // Some systems number unreserved places from 0 to 0.
    if (start === "0" && end === "0" && !cell) return [];
    if (start && (end || !cell)) {
      const last = end || (count && /^\d+$/.test(start) ? String(Number(start) + (count - 1) * step) : start);
      const run = last === start ? single(start) : between(start, last, step);
      if (!run) {
        throw new FileError(
          msg("{where}: Usher cannot count the seats from {start} to {end}. List them in one cell instead.", {
            where: entry.where,
            start: quote(start),
            end: quote(last),
          }),
        );
      }
      const labelled = !row && seatsInLabel(start === last ? start : `${start}-${last}`, step);
      return labelled
        ? labelled.map((stretch) => ({ ...stretch, section }))
        : [{ section, row, runs: [run] }];
    }
    if (cell === "" || (cell.length > 1 && NO_SEAT.has(keyOf(cell)))) return [];
    const labelled = !row && seatsInLabel(cell, step);
    if (labelled) return labelled.map((stretch) => ({ ...stretch, section: section || stretch.section }));
    const seats = cell.replace(
      /^(\p{L}{3,})\.? (?=\d)/u,
      (all, word) => SEAT_WORDS.has(keyOf(word)) ? "" : all,
    );
    return [{
      section,
      row,
      runs: readSeries(seats, step) ?? [single(seats.length > 200 ? entry.text("seat") : seats)],
    }];
  }
}

function namesDiffer(one: Stretch[], other: Stretch[]): boolean {
  const outline = (stretches: Stretch[]): string =>
    stretches.flatMap(({ runs }) => runs.map(({ length, at }) => `${length} ${at(length - 1)}`)).join();
  return outline(one) !== outline(other);
}

function countOf(cell: string, entry: Entry<BookingColumn>): number | undefined {
  if (cell === "") return undefined;
  const [, digits] = /^(\d{1,9})(?:[.,]0+)?(?: ?\p{L}+)?$/u.exec(westernDigits(cell.normalize("NFKC"))) ?? [];
  if (!digits) {
    throw new FileError(
      msg("{where}: {cell} is not a number of tickets. Write a whole number, such as 2.", {
        where: entry.where,
        cell: quote(cell),
      }),
    );
  }
  requireFew(Number(digits), entry);
  return Number(digits);
}

function requireFew(count: number, { where }: Entry<BookingColumn>): void {
  if (count <= MAX_IN_LINE) return;
  throw new FileError(
    msg(
      "{where} is for {count, number} tickets, and a line may have {max, number}. Check it for a typing mistake.",
      { where, count, max: MAX_IN_LINE },
    ),
  );
}
