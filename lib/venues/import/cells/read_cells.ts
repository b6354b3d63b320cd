import { msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { columnLetters, placeOf, requireNoDate, type Sheet } from "@/lib/tables/sheet.ts";
import { isFiller } from "@/lib/tables/table.ts";
import { namesTotal } from "@/lib/tables/totals.ts";
import { namesFixture, namesPartOfHall, namesStage } from "../../layout/hints.ts";
import { SEAT_PITCH } from "../../plan.ts";
import type { Gathering } from "../gathering.ts";
import { type Cell, type CellLine, cellLinesOf, type SeatCell, type Style } from "./cell_lines.ts";

const ROW_PITCH = 30;
const MAX_MARKS = 12;
const PLAIN_MARK = /^([xo1s#*●○■□✓✔×]|\[.?\])$/i;

/** Reads a hall that is drawn in cells: each seat stands where its cell does. */
export function readCells(sheet: Sheet, style: Style, section: () => string, gathering: Gathering): void {
  const { reading, places, unnamed } = gathering;
  const kept = sheet.lines.filter((line) => {
    const isTotal = line.cells.some((cell) => cell.length > 1 && namesTotal(cell, () => true)) &&
      line.cells.filter(Boolean).length < 4;
    if (isTotal) reading.warnings.add(msg("These lines are totals, and were skipped"), placeOf(line, sheet));
    return !isTotal && !isFiller(line);
  });
  const lines = cellLinesOf(kept, style);
  dropRowTotals(lines, style, sheet, reading);
  if (style === "marks") numberMarks(lines, reading);
  const columns = lines.flatMap(({ seats }) => seats.map(({ column }) => column));
  const [left, right] = [
    columns.reduce((a, b) => Math.min(a, b), Infinity),
    columns.reduce((a, b) => Math.max(a, b), 0),
  ];
  const sections = sectionTitles(lines, left);
  const hasRowNames = lines.some(({ seats, names }) => seats.length > 0 && names.length > 0);
  const top = gathering.places.bottom + 3 * ROW_PITCH;
  const unnamedRows = new Map<string, number>();
  let titles: Cell[] = [];
  let y = top;

  for (const [index, each] of lines.entries()) {
    const { line, seats, names, words } = each;
    reading.advance(45, 80, index / lines.length);
    const where = placeOf(line, sheet);
    y += ROW_PITCH * Math.min(2, line.number - (lines[index - 1]?.line.number ?? line.number));
    if (seats.length > 0) {
      for (const { column } of words) requireNoDate(line, column, columnLetters(column), sheet);
    }
    const own = sections.get(each) ?? [];
    if (own.length > 0) titles = own;
    for (const word of words) {
      if (namesStage(word.text)) addStage(word, seats.length > 0, { left, right, y }, gathering);
      else if (!own.includes(word) && !namesFixture(word.text) && (seats.length > 0 || y > top)) {
        reading.warnings.add(
          msg("These cells are not seats, and were skipped"),
          msg("{value} at {where}", { value: quote(word.text), where }),
        );
      }
    }
    const numbered = new Set<string>();
    for (const run of runsOf(seats)) {
      const title = nearest(titles, run)?.text ?? section();
      if (!numbered.has(title)) unnamedRows.set(title, (unnamedRows.get(title) ?? -1) + 1);
      numbered.add(title);
      const name = names.findLast(({ column }) => column < run[0].column) ?? names[0];
      for (const { row, number = "", category = "", column, isWheelchair } of run) {
        const centre = { x: column * SEAT_PITCH, y };
        gathering.notePosition(centre, { line: line.number, where });
        places.addSeat({
          section: title,
          row: row ?? name?.text ?? (hasRowNames ? "" : unnamed.row(unnamedRows.get(title)!)),
          number,
          category,
          ...centre,
          accessible: isWheelchair,
        }, where);
      }
    }
    for (const name of strayNames(each, style)) {
      reading.warnings.add(
        msg("These cells are not seats, and were skipped"),
        msg("{value} at {where}", { value: quote(name.text), where }),
      );
    }
  }
}

/** Letters among the seats that are not the row's name, such as a "W" for a place without a number. */
function strayNames({ names, seats }: CellLine, style: Style): Cell[] {
  if (seats.length === 0 || style === "marks") return [];
  return names.filter(({ text }) => text !== (seats[0].row ?? names[0].text));
}

/** A last column that gives how many seats each row has. */
function dropRowTotals(lines: CellLine[], style: Style, sheet: Sheet, { warnings }: Reading): void {
  const rows = lines.filter(({ seats }) => seats.length > 1);
  const column = rows[0]?.seats.at(-1)?.column ?? -1;
  const isTotal = ({ seats }: CellLine): boolean =>
    seats.at(-1)!.column === column && Number(seats.at(-1)!.text) === seats.length - 1;
  // In a row numbered 1 3 5 4 2, or 5 4 3 2 1, the last seat may equal the count by chance.
  const repeats = ({ seats }: CellLine): boolean =>
    seats.slice(0, -1).some(({ text }) => text === seats.at(-1)!.text);
  const isHeaded = sheet.lines.slice(0, 10).some(({ cells }) => namesTotal(cells[column] ?? "", () => true));
  if (style === "labels" || rows.length === 0 || !rows.every(isTotal)) return;
  if (style === "numbers" && !isHeaded && !rows.some(repeats)) return;
  for (const { seats } of lines) if (seats.at(-1)?.column === column) seats.pop();
  warnings.add(msg("These columns were ignored"), columnLetters(column));
}

/** Marks take their numbers from a ruler above them. Without one, only staff know from which side to count. */
function numberMarks(lines: CellLine[], reading: Reading): void {
  const marks = [...new Set(lines.flatMap(({ seats }) => seats.map(({ text }) => text.toUpperCase())))];
  if (marks.length > MAX_MARKS) {
    throw new FileError(
      msg("The drawing has more than {max} kinds of mark. Write each seat's number in its cell.", {
        max: MAX_MARKS,
      }),
    );
  }
  const meanings = new Map(marks.map((mark) => [mark, meaningOf(mark, marks, reading)]));
  let ruler = lines.find((line) => line.ruler)?.ruler;
  for (const line of lines) {
    ruler = line.ruler ?? ruler;
    line.seats = line.seats.filter(({ text }) => meanings.get(text.toUpperCase()) !== "none");
    const numbers = new Map(ruler?.map(({ column, text }) => [column, text]));
    const fromRight = !ruler && line.seats.length > 0 &&
      reading.ask("numbering", msg("The seats have no numbers. From which side are they counted?"), "left", [
          { value: "left", label: msg("From the left") },
          { value: "right", label: msg("From the right") },
        ]) === "right";
    line.seats.forEach((seat, index) => {
      seat.number = ruler
        ? numbers.get(seat.column)
        : String(fromRight ? line.seats.length - index : index + 1);
      if (meanings.get(seat.text.toUpperCase()) === "category") seat.category = seat.text.toUpperCase();
      seat.isWheelchair = meanings.get(seat.text.toUpperCase()) === "wheelchair";
    });
  }
}

function meaningOf(mark: string, marks: string[], reading: Reading): string {
  const isSign = mark.startsWith("♿");
  // Beside "O", an "X" may be a seat that is not there.
  const isPlain = PLAIN_MARK.test(mark) && marks.filter((other) => PLAIN_MARK.test(other)).length === 1;
  return reading.decide({
    option: `mark:${mark}`,
    text: msg("What does {mark} stand for?", { mark: quote(mark) }),
    choices: [
      { value: "seat", label: msg("One seat") },
      { value: "category", label: msg("A seat in the price category of that name") },
      { value: "wheelchair", label: msg("Wheelchair place") },
      { value: "none", label: msg("No seat") },
    ],
    value: isSign || /^WC?$/.test(mark)
      ? "wheelchair"
      : mark.length > 2 && !PLAIN_MARK.test(mark)
      ? "category"
      : "seat",
    open: !isSign && !isPlain && (marks.length > 1 || mark.length > 2),
  });
}

/** The words that name sections, by the line from which they hold. One by itself is usually the drawing's title. */
function sectionTitles(lines: CellLine[], left: number): Map<CellLine, Cell[]> {
  const found = new Map<CellLine, Cell[]>();
  let waiting: CellLine | undefined;
  const titlesOf = ({ words, seats }: CellLine): Cell[] =>
    words.filter(({ text, column }) =>
      /\p{L}/u.test(text) && text.length <= 60 && !namesStage(text) && !namesFixture(text) &&
      !namesTotal(text, () => false) && (seats.length === 0 || column < left)
    );
  for (const line of lines) {
    if (titlesOf(line).length > 0) waiting = line;
    else if (line.words.some(({ text }) => namesStage(text)) && found.size === 0) waiting = undefined;
    if (line.seats.length === 0 || !waiting) continue;
    found.set(waiting, titlesOf(waiting));
    waiting = undefined;
  }
  const [first, second] = [...found.values()].flat();
  const [line] = found.keys();
  const isOnTop = line && lines.findIndex(({ seats }) => seats.length > 0) > lines.indexOf(line);
  return first && !second && isOnTop && !namesPartOfHall(first.text) ? new Map() : found;
}

/** Seats in neighbouring cells. */
function runsOf(seats: SeatCell[]): SeatCell[][] {
  const runs: SeatCell[][] = [];
  seats.forEach((seat, index) => {
    if (seat.column !== seats[index - 1]?.column + 1) runs.push([]);
    runs.at(-1)!.push(seat);
  });
  return runs;
}

function nearest(titles: Cell[], run: Cell[]): Cell | undefined {
  const away = ({ column }: Cell): number => Math.max(0, run[0].column - column, column - run.at(-1)!.column);
  return titles.toSorted((a, b) => away(a) - away(b))[0];
}

/** A cell only says on which side the stage is: merged cells are saved as their first. */
function addStage(
  { column, text }: Cell,
  isBesideSeats: boolean,
  { left, right, y }: { left: number; right: number; y: number },
  { figures }: Gathering,
): void {
  const middle = (isBesideSeats ? column : (left + right) / 2) * SEAT_PITCH;
  const half = isBesideSeats ? SEAT_PITCH / 2 : Math.max(2, (right - left) * 0.3) * SEAT_PITCH;
  const points = [{ x: middle - half, y: y - 16 }, { x: middle + half, y: y + 14 }];
  figures.push({ points, label: text });
}
