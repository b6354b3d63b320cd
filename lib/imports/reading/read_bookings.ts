import { msg } from "@/lib/i18n/message.ts";
import { readClock } from "@/lib/tables/date_spellings.ts";
import { DateColumn, datesOf, type LocalTime } from "@/lib/tables/dates.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { filledCells, type Line } from "@/lib/tables/sheet.ts";
import { requireNoSurplus } from "@/lib/tables/table.ts";
import { yesOrNo } from "@/lib/venues/import/cell_values.ts";
import { type BookedTicket, type BookingsSetting, MAX_TICKETS } from "../booked.ts";
import { Barcodes, readCode } from "./barcodes.ts";
import { bookingList } from "./booking_columns.ts";
import { BOOKING_VOCABULARY } from "./booking_headings.ts";
import { chooseColumns } from "./choose_columns.ts";
import type { BookingColumn } from "./column_names.ts";
import { fullName, readEmail, readPhone } from "./people.ts";
import { type BookedLine, priceTickets } from "./prices.ts";
import { Entry, isTotal, type Layout, openTable } from "./records.ts";
import { Seats } from "./seats.ts";
import { Statuses } from "./statuses.ts";

type BookingEntry = Entry<BookingColumn>;

const BUYER: BookingColumn[] = ["order", "name", "first_name", "last_name", "email", "phone", "mobile"];
/** What a report gives on the first line of an order alone. */
const OF_THE_ORDER: BookingColumn[] = [...BUYER, "status", "paid", "show", "date", "time"];
const SAYS_CANCELLED = /^(cancell?ed|refunded|void|storniert|annulée?)(?!\p{L})/iu;
const NO_NIGHT: LocalTime = { date: "", time: "" };

/** Reads another system's bookings. They hold only if `reading` is left with no open question. Throws FileError. */
export function readBookings(bytes: Uint8Array, setting: BookingsSetting, reading: Reading): BookedTicket[] {
  const layout = chooseColumns(openTable(bytes, BOOKING_VOCABULARY, reading), bookingList(setting), reading);
  const { entries, titleOf } = entriesOf(layout, setting, reading);
  const dateOf = (entry: BookingEntry): string => entry.cell("date") || titleOf.get(entry) || "";
  const dates = new DateColumn(entries.map(dateOf), setting, reading);
  const statuses = new Statuses(layout, reading);
  const seats = new Seats(layout, reading);
  const barcodes = new Barcodes(entries, reading);
  const orders = Map.groupBy(entries, (entry) => entry.cell("order"));
  const lines: BookedLine[] = [];
  let count = 0;

  for (const [index, entry] of entries.entries()) {
    reading.advance(55, 90, index / entries.length);
    const status = statuses.of(entry);
    /** Nothing of a cancelled line is imported, so a mistake in it stops nothing. */
    const leniently = <T>(read: () => T, otherwise: T): T => {
      try {
        return read();
      } catch (error) {
        if (status === "cancelled" && error instanceof FileError) return otherwise;
        throw error;
      }
    };
    const places = leniently(() => seats.of(entry, orders.get(entry.cell("order"))!.length), [{
      section: "",
      row: "",
      seat: "",
    }]);
    if (places.length === 0) {
      reading.warnings.add(msg("These lines are for no tickets, and were skipped"), entry.where);
      continue;
    }
    if ((count += places.length) > MAX_TICKETS) {
      throw new FileError(
        msg("The file has more than the {max, number} tickets that one import may have. Split it.", {
          max: MAX_TICKETS,
        }),
      );
    }
    const night = dateOf(entry)
      ? leniently(() => withTime(dates.read(dateOf(entry), entry.where), entry, setting), NO_NIGHT)
      : NO_NIGHT;
    const types = leniently(() => seats.typesOf(entry), []);
    if (
      status !== "cancelled" &&
      entry.line.cells.some((cell, at) => !layout.columns[at] && SAYS_CANCELLED.test(cell))
    ) {
      reading.warnings.add(
        msg("These lines speak of a cancellation in a column that is left out, and count as sold"),
        entry.where,
      );
    }
    const codes = leniently(() => barcodes.of(entry, places.length), []);
    const holder = fullName(
      entry.text("holder"),
      entry.text("holder_first_name"),
      entry.text("holder_last_name"),
    );
    const shared = {
      line: entry.line.number,
      order: readCode(entry, "order"),
      status,
      name: fullName(entry.text("name"), entry.text("first_name"), entry.text("last_name")) || holder,
      email: readEmail(entry.cell("email") || entry.cell("holder_email"), entry, reading),
      phone: readPhone(entry.cell("phone") || entry.cell("mobile"), entry, reading),
      holder,
      date: night.date,
      time: night.time,
      show: entry.text("show"),
      type: entry.text("type"),
      price: null,
      admitted: statuses.isAdmitted(entry),
    };
    lines.push({
      entry,
      tickets: places.map((place, at) => ({
        ...shared,
        ...place,
        type: types[at] ?? shared.type,
        barcode: codes[at] ?? "",
      })),
    });
  }
  if (lines.length === 0) {
    throw new FileError(msg("The file holds no bookings. Check which column is which."));
  }
  priceTickets(lines, layout, setting.currency, reading);
  return lines.flatMap(({ tickets }) => tickets);
}

function withTime(night: LocalTime, entry: BookingEntry, setting: BookingsSetting): LocalTime {
  const cell = entry.cell("time");
  if (cell === "") return night;
  const time = readClock(cell) ?? datesOf(cell, setting)[0]?.time;
  if (time !== undefined) return { date: night.date, time: time || night.time };
  throw new FileError(
    msg("{where}: {cell} is not a time. Write it as 19:30.", { where: entry.where, cell: quote(cell) }),
  );
}

/** The lines that are bookings. A list with no column of dates may have each night as a title above its lines. */
function entriesOf(
  layout: Layout<BookingColumn>,
  setting: BookingsSetting,
  reading: Reading,
): { entries: BookingEntry[]; titleOf: Map<BookingEntry, string> } {
  const { table, columns } = layout;
  const isAlone = (line: Line): boolean => table.headings.length > 1 && filledCells(line).length === 1;
  const namesNight = (line: Line): boolean =>
    isAlone(line) && /\D/.test(filledCells(line)[0]) && datesOf(filledCells(line)[0], setting).length > 0;
  const firstTitle = table.lines.some(namesNight) && table.titles.findLast(namesNight);
  let title = firstTitle ? filledCells(firstTitle)[0] : "";
  const entries: BookingEntry[] = [];
  const titleOf = new Map<BookingEntry, string>();
  for (const line of table.lines) {
    const entry = new Entry(line, layout);
    const filled = columns.filter((column, index) => column && line.cells[index]);
    if (namesNight(line)) title = filledCells(line)[0];
    else if (
      isTotal(line, BOOKING_VOCABULARY) ||
      (filled.length > 0 && filled.length < columns.filter(Boolean).length &&
        filled.every((column) => ["count", "type_count", "price", "total", "order_total"].includes(column!)))
    ) {
      reading.warnings.add(msg("These lines are totals, and were skipped"), entry.where);
    } else if (filled.length === 0 || (isAlone(line) && isNote(entry, layout))) {
      reading.warnings.add(
        msg("These lines hold no bookings, and were skipped"),
        entry.cite(filledCells(line).join(", ")),
      );
    } else if (entry.cell("add_on") && yesOrNo(entry.cell("add_on")) !== false) {
      reading.warnings.add(msg("These lines are add-ons and not tickets, and were skipped"), entry.where);
    } else {
      requireNoSurplus(line, table);
      if (entries.length > 0) continueOrder(entry, entries.at(-1)!, layout, reading);
      entries.push(entry);
      if (title) titleOf.set(entry, title);
    }
  }
  return { entries, titleOf };
}

/** One cell by itself is a booking only as a seat or a barcode, or as a name in a list of little else. */
function isNote(entry: BookingEntry, layout: Layout<BookingColumn>): boolean {
  if (/^\S{1,12}( \S{1,4}){0,2}$/.test(entry.cell("seat")) || /^\S+$/.test(entry.cell("barcode"))) {
    return false;
  }
  return layout.has("order", "seat", "start", "barcode", "count", "date") ||
    !(entry.cell("name") || entry.cell("email"));
}

/** Reports leave blank what the line above has said of the same order. */
function continueOrder(
  entry: BookingEntry,
  above: BookingEntry,
  layout: Layout<BookingColumn>,
  reading: Reading,
): void {
  const inherit = (columns: BookingColumn[]): void => {
    for (const index of columns.flatMap((column) => layout.indexesOf(column))) {
      entry.line.cells[index] ||= above.line.cells[index] ?? "";
    }
  };
  const lacksRow = above.cell("row") !== "" && !entry.cell("row") &&
    /^\d/.test(entry.cell("seat") || entry.cell("start")) &&
    ["", above.cell("section")].includes(entry.cell("section"));
  const isBlank = BUYER.every((column) => !entry.cell(column)) && BUYER.some((column) => above.cell(column));
  if (isBlank && (above.cell("order") || lacksRow)) {
    reading.warnings.add(
      msg("These lines have no order or buyer, and were taken as part of the order above"),
      entry.where,
    );
    inherit(OF_THE_ORDER);
  } else if (above.cell("order") && entry.cell("order") === above.cell("order")) {
    inherit(["show", "date", "time"]);
  } else return;
  if (lacksRow) inherit(["section", "row"]);
}
