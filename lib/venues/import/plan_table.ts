import { type Message, msg } from "@/lib/i18n/message.ts";
import { layOutHall } from "../layout/hall.ts";
import type { Plan } from "../plan.ts";
import {
  type DecimalMark,
  decimalMarkOf,
  dropZeroFraction,
  readCoordinate,
  readWholeNumber,
  readYesNo,
} from "./cell_values.ts";
import { type DrawnArea, fitDrawnPlan } from "./drawn_plan.ts";
import { type Column, columnOf, type Header, readHeader } from "./header.ts";
import { PlaceList } from "./place_list.ts";
import { lineName, PlanError, quote } from "./plan_error.ts";
import type { Warnings } from "./warnings.ts";

type Values = Record<Column, string> & { line: number };

const COLUMNS: Column[] = [
  "section",
  "row",
  "seat",
  "start",
  "end",
  "category",
  "x",
  "y",
  "accessible",
  "capacity",
];
const MAX_NUMBER_CHARACTERS = 40;

/** Turns the lines of a table, from text or a spreadsheet, into a plan. */
export class PlanTable {
  readonly #header: Header;
  readonly #warnings: Warnings;
  readonly #sheet?: string;
  readonly #places = new PlaceList<DrawnArea>();
  /** Lines wait here until one of them shows whether "1,234" has decimals. */
  readonly #waiting: { values: Values; where: Message }[] = [];
  #decimalMark?: DecimalMark;
  #firstDrawnLine?: number;
  #firstUndrawnSeat?: Message;

  /** `line` is that of the headings. */
  constructor(headings: string[], line: number, warnings: Warnings, sheet?: string) {
    this.#sheet = sheet;
    this.#header = readHeader(headings.map((heading) => heading.trim()), lineName(line, sheet));
    this.#warnings = warnings;
    for (const heading of this.#header.headings) {
      if (heading && !columnOf(heading)) warnings.add(msg("These columns were ignored"), quote(heading));
    }
  }

  addLine(rawCells: string[], line: number): void {
    const where = lineName(line, this.#sheet);
    const cells = rawCells.map((cell) => cell.trim());
    if (this.#isFiller(cells)) return;
    const surplus = cells.slice(this.#header.headings.length).find(Boolean);
    if (surplus) {
      throw new PlanError(msg(
        "{where} has more cells than the header, so {cell} is in no column. " +
          "Put quotation marks around any name or number that holds the separator.",
        { where, cell: quote(surplus) },
      ));
    }
    const values = { line } as Values;
    for (const column of COLUMNS) values[column] = cells[this.#header.columns[column] ?? cells.length] ?? "";
    for (const column of ["start", "end", "x", "y", "capacity"] as const) {
      if (values[column].length <= MAX_NUMBER_CHARACTERS) continue;
      throw new PlanError(
        msg("{where}: {column} is {cell}. Write a shorter number.", {
          where,
          column,
          cell: quote(values[column]),
        }),
      );
    }
    this.#decimalMark ??= decimalMarkOf(values.x) ?? decimalMarkOf(values.y);
    this.#waiting.push({ values, where });
    this.#places.requireRoomFor(this.#waiting.length, where);
    if (this.#decimalMark || this.#header.columns.x === undefined) this.#addWaiting();
  }

  toPlan(): Plan {
    this.#addWaiting();
    const { sections, areas } = this.#places.finish(this.#warnings);
    return this.#firstDrawnLine
      ? fitDrawnPlan({ sections, areas }, this.#warnings)
      : layOutHall(sections, areas);
  }

  /** Blank lines, rules, comments and the header again, as on each page of a printed list. */
  #isFiller(cells: string[]): boolean {
    if (cells.every((cell) => /^[-=:]*$/.test(cell))) return true;
    if (cells[0].startsWith("#") && !cells.slice(1).some(Boolean)) return true;
    return this.#header.headings.every((heading, index) => heading === (cells[index] ?? ""));
  }

  #addWaiting(): void {
    for (const { values, where } of this.#waiting.splice(0)) {
      if (values.start || values.end) this.#addRange(values, where);
      else if (values.seat) this.#addSeats(values, [dropZeroFraction(values.seat)], where);
      else if (values.capacity) this.#addArea(values, where);
      else {
        throw new PlanError(msg(
          "{where}: {name} has no seat numbers. " +
            "Fill them in, give a capacity for a standing area, or remove the line.",
          { where, name: quote(`${values.section} ${values.row}`.trim()) },
        ));
      }
    }
  }

  #addRange(values: Values, where: Message): void {
    const start = readWholeNumber(values.start, "start", where);
    const end = readWholeNumber(values.end, "end", where);
    if (values.seat || values.x || values.y) {
      throw new PlanError(
        msg(
          "{where} gives the range {start} to {end}, and also one seat's number or position. " +
            "Keep one of them.",
          { where, start, end },
        ),
      );
    }
    if (end < start) {
      throw new PlanError(
        msg("{where}: the range starts at {start} but ends at {end}. Put the lower number first.", {
          where,
          start,
          end,
        }),
      );
    }
    this.#places.requireRoomFor(
      end - start + 1,
      msg("{where}, with seats {start} to {end},", { where, start, end }),
    );
    this.#addSeats(values, Array.from({ length: end - start + 1 }, (_, step) => String(start + step)), where);
  }

  #addSeats(values: Values, numbers: string[], where: Message): void {
    if (
      values.capacity && ![0, numbers.length].includes(readWholeNumber(values.capacity, "capacity", where))
    ) {
      throw new PlanError(msg(
        "{where} has both a seat number and the capacity {cell}. " +
          "Clear the capacity for a seat, or the seat for a standing area.",
        { where, cell: quote(values.capacity) },
      ));
    }
    const centre = this.#readCentre(values, where);
    if (centre) this.#firstDrawnLine ??= values.line;
    else this.#firstUndrawnSeat ??= where;
    if (this.#firstDrawnLine && this.#firstUndrawnSeat) {
      throw new PlanError(
        msg("{where} has no x and y, but line {line} has. Give them for every seat, or for none.", {
          where: this.#firstUndrawnSeat,
          line: this.#firstDrawnLine,
        }),
      );
    }
    const { section, category } = values;
    const { x, y } = centre ?? { x: 0, y: 0 };
    const row = dropZeroFraction(values.row);
    const accessible = values.accessible !== "" && readYesNo(values.accessible, where);
    for (const number of numbers) {
      this.#places.addSeat({ section, row, number, category, x, y, accessible }, where);
    }
  }

  #addArea(values: Values, where: Message): void {
    const capacity = readWholeNumber(values.capacity, "capacity", where);
    if (capacity === 0) {
      throw new PlanError(msg("{where}: capacity is 0. Give at least 1, or remove the line.", { where }));
    }
    if (values.row) this.#warnings.add(msg("A standing area has no rows, so its row was ignored"), where);
    const { section, category } = values;
    this.#places.addArea({ section, category, capacity, centre: this.#readCentre(values, where) }, where);
  }

  #readCentre(values: Values, where: Message): DrawnArea["centre"] {
    if (!values.x && !values.y) return undefined;
    return {
      x: readCoordinate(values.x, this.#decimalMark, "x", where),
      y: readCoordinate(values.y, this.#decimalMark, "y", where),
    };
  }
}
