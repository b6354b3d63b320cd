import { readClock } from "@/lib/tables/date_spellings.ts";
import { type Calendar, datesOf } from "@/lib/tables/dates.ts";
import type { Meaning } from "@/lib/tables/vocabulary.ts";
import { dropZeroFraction } from "@/lib/venues/import/cell_values.ts";
import { PLAN_VOCABULARY } from "@/lib/venues/import/headings.ts";
import { readSeries, splitLabel } from "@/lib/venues/import/numbering.ts";
import { isAmount } from "./amounts.ts";
import { BOOKING_VOCABULARY } from "./booking_headings.ts";
import { type Draft, type ListKind, most, namesId } from "./choose_columns.ts";
import { BOOKING_COLUMNS, type BookingColumn } from "./column_names.ts";
import { areAddresses, ROUNDED_NUMBER, suspectPerson } from "./people.ts";
import { seatsInLabel } from "./seats.ts";
import { isTicked, knownStatus } from "./statuses.ts";

/** Headings over money or dates that are plainly not the price or the night. */
const BESIDE_THE_POINT =
  /fee|tax|vat|discount|donat|original|net|order|creat|updat|purchas|book|sold|end|valid|birth|check|gebühr|steuer|bestell|kauf/i;

export function bookingList(calendar: Calendar): ListKind<BookingColumn> {
  return {
    vocabulary: BOOKING_VOCABULARY,
    names: BOOKING_COLUMNS,
    repeatable: ["status", "cancelled", "section", "type_count"],
    fits: (meaning, cells, heading) => fits(meaning, cells, heading, calendar),
    review(draft): void {
      settleTimes(draft, calendar);
      settleSeats(draft);
      settleLevel(draft);
      suspectUnknown(draft, calendar);
    },
  };
}

function isWhole(cell: string): boolean {
  return /^\d{1,4}$/.test(dropZeroFraction(cell));
}

function namesSeats(cell: string): boolean {
  return !isWhole(cell) && Boolean(readSeries(cell) ?? seatsInLabel(cell));
}

function fits(
  { column, rank }: Meaning<BookingColumn>,
  cells: string[],
  heading: string,
  calendar: Calendar,
): boolean {
  const isDate = (cell: string): boolean => datesOf(cell, calendar).length > 0;
  switch (column) {
    case "paid":
      return most(cells, (cell) => isTicked(cell) !== undefined || knownStatus(cell)) &&
        !cells.some((cell) => isAmount(cell) && !/^[01]$/.test(cell) && !knownStatus(cell));
    case "cancelled":
      return most(cells, (cell) => isTicked(cell) !== undefined || knownStatus(cell));
    case "show":
      return !most(cells, isDate) && !namesId(heading);
    case "order":
      return !most(cells, (cell) => /\p{L}{3} /u.test(cell) && seatsInLabel(cell));
    case "start":
    case "end":
      return most(cells, (cell) => cell.length < 3 || /\d/.test(cell));
    case "type_count":
      return most(cells, isWhole) && cells.some((cell) => /^[1-9]/.test(cell));
    // "Seats" may name them or count them.
    case "count":
      return !cells.some(namesSeats);
    case "seat":
      if (rank < 2) return true;
      if (BOOKING_VOCABULARY.meaningsOf(heading)[0].column === "count") return cells.some(namesSeats);
      return most(cells, (cell) => seatsInLabel(cell)) ||
        (!namesId(heading) && heading !== "#" && most(cells, isWhole));
  }
  if (rank < 2) return true;
  switch (column) {
    case "date":
      return most(cells, isDate);
    case "time":
      return most(cells, (cell) => readClock(cell) ?? isDate(cell));
    case "price":
      return most(cells, isAmount) && !namesId(heading);
    case "status":
      return most(cells, knownStatus);
    case "type":
      return most(cells, (cell) => /\p{L}{3}/u.test(cell) && !/\d{3}|\d\p{L}+\d/u.test(cell));
    case "barcode":
      return cells.some((cell) => ROUNDED_NUMBER.test(cell)) || (new Set(cells).size > cells.length * 0.6 &&
        most(
          cells,
          (cell) =>
            !cell.includes(" ") &&
            (/...(id|nr|no|number|nummer|#)\.?$/i.test(heading) ||
              (cell.length >= 5 && /\d/.test(cell))),
        ));
    case "first_name":
    case "last_name":
    case "section":
    case "row":
      return true;
    default:
      return false;
  }
}

/** "Start" may be when, and "Date" may be the day of the sale. */
function settleTimes(draft: Draft<BookingColumn>, calendar: Calendar): void {
  const isDate = (cell: string): boolean => datesOf(cell, calendar).length > 0;
  const isNight = (cell: string): boolean =>
    datesOf(cell, calendar).some(({ date }) => calendar.nights.includes(date));
  const isVague = (column: BookingColumn): boolean => draft.ranks[draft.columns.indexOf(column)] === 2;
  const starts = draft.cellsOf("start");
  if (most(starts, (cell) => isDate(cell) || (!isWhole(cell) && readClock(cell)))) {
    const column = most(starts, isDate) ? "date" : "time";
    if (isVague(column)) draft.change(column);
    draft.change("start", draft.has(column) ? undefined : column);
    draft.change("end");
  }
  if (!draft.has("date")) draft.change("time", most(draft.cellsOf("time"), isDate) ? "date" : undefined);
  const index = draft.columns.indexOf("date");
  const mayBeSale = isVague("date") &&
    /^(dat|fecha|day|päiv|pvm|дата|tarih|tanggal|time|日)/i.test(draft.table.headings[index]);
  if (mayBeSale && calendar.nights.length > 0 && !most(draft.cellsOf("date"), isNight)) {
    draft.doubt(index, "date");
  }
}

function settleSeats(draft: Draft<BookingColumn>): void {
  const seat = draft.columns.indexOf("seat");
  if (
    draft.ranks[seat] === 2 && most(draft.cellsOf("seat"), isWhole) &&
    (!draft.has("row") || draft.has("start"))
  ) draft.change("seat");
  if (!draft.has("start") && draft.has("end")) {
    draft.change(draft.has("seat") ? "seat" : "end", draft.has("seat") ? "start" : undefined);
  }
  if (draft.has("count") && draft.has("row") && !draft.has("seat", "start")) {
    draft.doubt(draft.columns.indexOf("count"), "count", "seat");
  }
}

/** A floor joins the section's name where "Left" is on more than one. */
function settleLevel({ table, columns }: Draft<BookingColumn>): void {
  const section = columns.indexOf("section");
  const level = table.headings.findIndex((heading, index) =>
    !columns[index] && PLAN_VOCABULARY.meaningsOf(heading)[0]?.column === "level"
  );
  if (section < 0 || level < 0) return;
  const lines = table.lines.filter(({ cells }) => cells[section] && cells[level]);
  const kinds = (...indexes: number[]): number =>
    new Set(lines.map(({ cells }) => indexes.map((index) => cells[index]).join("\n"))).size;
  if (kinds(level, section) > kinds(section)) columns[level] = "section";
}

/** Columns under unknown headings that would change the tickets if they meant what they seem to. */
function suspectUnknown(draft: Draft<BookingColumn>, calendar: Calendar): void {
  const matters = (heading: string): boolean => !BESIDE_THE_POINT.test(heading);
  if (!draft.has("holder_email")) draft.suspect("email", areAddresses);
  if (!draft.has("status", "cancelled")) {
    draft.suspect("status", (cells) => cells.some((cell) => knownStatus(cell) === "cancelled"));
  }
  draft.suspect(
    "date",
    (cells, heading) =>
      matters(heading) &&
      most(cells, (cell) => datesOf(cell, calendar).some(({ date }) => calendar.nights.includes(date))),
  );
  if (!draft.has("total", "order_total")) {
    draft.suspect(
      "price",
      (cells, heading) =>
        matters(heading) && most(cells, (cell) => isAmount(cell) && /\p{Sc}|[.,]\d\d$/u.test(cell)),
    );
  }
  if (!draft.has("start", "row")) {
    draft.suspect(
      "seat",
      (cells, heading) =>
        !/code|zip|id$/i.test(heading) && most(cells, (cell) => cell.length < 6 && splitLabel(cell)),
    );
  }
  if (draft.has("seat", "start") ? most(draft.cellsOf("seat"), isWhole) : !draft.has("barcode", "count")) {
    draft.suspect("row", (cells) => cells.every((cell) => /^\p{Lu}{1,2}$/u.test(cell)));
  }
  if (draft.has("row") && !draft.has("start", "count")) {
    draft.suspect("seat", (cells) => most(cells, (cell) => /^\d{1,3}\b/.test(cell)));
  }
  if (!draft.has("seat", "start", "barcode", "type_count")) {
    draft.suspect(
      "count",
      (cells, heading) =>
        matters(heading) && !namesId(heading) && cells.every((cell) => /^\d\d?$/.test(cell)) &&
        cells.some((cell, at) => Number(cell) > 1 && Number(cell) !== at + 1),
    );
  }
  if (draft.doubts.length > 0 && !draft.has("holder", "holder_first_name", "holder_last_name")) {
    suspectPerson(draft);
  }
}
