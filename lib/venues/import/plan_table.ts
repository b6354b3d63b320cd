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
import { PlanError, quote } from "./plan_error.ts";
import type { Warnings } from "./warnings.ts";

type Values = Record<Column, string>;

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
  readonly #places = new PlaceList<DrawnArea>();
  /** Lines wait here until one of them shows whether "1,234" has decimals. */
  readonly #waiting: { values: Values; where: string }[] = [];
  #decimalMark?: DecimalMark;
  #firstDrawnSeat?: string;
  #firstUndrawnSeat?: string;

  constructor(headings: string[], where: string, warnings: Warnings) {
    this.#header = readHeader(headings.map((heading) => heading.trim()), where);
    this.#warnings = warnings;
    for (const heading of this.#header.headings) {
      if (heading && !columnOf(heading)) warnings.add("These columns were ignored", quote(heading));
    }
  }

  addLine(rawCells: string[], where: string): void {
    const cells = rawCells.map((cell) => cell.trim());
    if (this.#isFiller(cells)) return;
    const surplus = cells.slice(this.#header.headings.length).find(Boolean);
    if (surplus) {
      throw new PlanError(
        `${where} has more cells than the header, so ${quote(surplus)} is in no column. ` +
          "Put quotation marks around any name or number that holds the separator.",
      );
    }
    const values = {} as Values;
    for (const column of COLUMNS) values[column] = cells[this.#header.columns[column] ?? cells.length] ?? "";
    for (const column of ["start", "end", "x", "y", "capacity"] as const) {
      if (values[column].length <= MAX_NUMBER_CHARACTERS) continue;
      throw new PlanError(`${where}: ${column} is ${quote(values[column])}. Write a shorter number.`);
    }
    this.#decimalMark ??= decimalMarkOf(values.x) ?? decimalMarkOf(values.y);
    this.#waiting.push({ values, where });
    this.#places.requireRoomFor(this.#waiting.length, where);
    if (this.#decimalMark || this.#header.columns.x === undefined) this.#addWaiting();
  }

  toPlan(): Plan {
    this.#addWaiting();
    const { sections, areas } = this.#places.finish(this.#warnings);
    return this.#firstDrawnSeat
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
        throw new PlanError(
          `${where}: ${quote(`${values.section} ${values.row}`.trim())} has no seat numbers. ` +
            "Fill them in, give a capacity for a standing area, or remove the line.",
        );
      }
    }
  }

  #addRange(values: Values, where: string): void {
    const start = readWholeNumber(values.start, "start", where);
    const end = readWholeNumber(values.end, "end", where);
    if (values.seat || values.x || values.y) {
      throw new PlanError(
        `${where} gives the range ${start} to ${end}, and also one seat's number or position. Keep one of them.`,
      );
    }
    if (end < start) {
      throw new PlanError(
        `${where}: the range starts at ${start} but ends at ${end}. Put the lower number first.`,
      );
    }
    this.#places.requireRoomFor(end - start + 1, `${where}, with seats ${start} to ${end},`);
    this.#addSeats(values, Array.from({ length: end - start + 1 }, (_, step) => String(start + step)), where);
  }

  #addSeats(values: Values, numbers: string[], where: string): void {
    if (
      values.capacity && ![0, numbers.length].includes(readWholeNumber(values.capacity, "capacity", where))
    ) {
      throw new PlanError(
        `${where} has both a seat number and the capacity ${quote(values.capacity)}. ` +
          "Clear the capacity for a seat, or the seat for a standing area.",
      );
    }
    const centre = this.#readCentre(values, where);
    if (centre) this.#firstDrawnSeat ??= where;
    else this.#firstUndrawnSeat ??= where;
    if (this.#firstDrawnSeat && this.#firstUndrawnSeat) {
      throw new PlanError(
        `${this.#firstUndrawnSeat} has no x and y, but ${this.#firstDrawnSeat.toLowerCase()} has. ` +
          "Give them for every seat, or for none.",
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

  #addArea(values: Values, where: string): void {
    const capacity = readWholeNumber(values.capacity, "capacity", where);
    if (capacity === 0) throw new PlanError(`${where}: capacity is 0. Give at least 1, or remove the line.`);
    if (values.row) this.#warnings.add("A standing area has no rows, so its row was ignored", where);
    const { section, category } = values;
    this.#places.addArea({ section, category, capacity, centre: this.#readCentre(values, where) }, where);
  }

  #readCentre(values: Values, where: string): DrawnArea["centre"] {
    if (!values.x && !values.y) return undefined;
    return {
      x: readCoordinate(values.x, this.#decimalMark, "x", where),
      y: readCoordinate(values.y, this.#decimalMark, "y", where),
    };
  }
}
