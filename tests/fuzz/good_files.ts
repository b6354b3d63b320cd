// Small files that each reader takes, in the shapes that lead down its different paths.
import { Buffer } from "node:buffer";
import { sheetXml, workbook } from "../plans/fixtures.ts";
import type { Random } from "../simulation/random.ts";
import { gridPlan } from "../support/plans.ts";
import type { Grid } from "./mutate.ts";

type Column = [heading: string, cell: (line: number) => string | number];

const turns = (cells: string) => (line: number) => cells.split("|")[line % cells.split("|").length];
const drawn = (lines: string): Grid => lines.split(" / ").map((line) => line.split(","));

function table(random: Random, needed: Column[], optional: Column[]): Grid {
  const columns = [...needed, ...random.shuffled(optional).slice(0, random.between(0, 10 - needed.length))];
  return [
    columns.map(([heading]) => heading),
    ...Array.from({ length: random.between(1, 8) }, (_, line) => columns.map(([, cell]) => `${cell(line)}`)),
  ];
}

export function planGrid(random: Random): Grid {
  if (random.percent(35)) {
    return drawn(random.pick([
      ",,STAGE,, / A1,A2,,A3,A4 / B1,B2,,B3,B4",
      "Stalls / A,1,2,,3,4,A / B,1,2,,3,4,B / Balcony / A,4,3,,2,1,A",
      "Row,1,2,,3,4 / A,x,x,,x,W / B,x,x,,x,x / Total,,,,,8",
      "Section,Row,Seats,Capacity / Stalls,A-C,1-6, / Floor,,,80",
    ]));
  }
  const [row, rows]: Column[] = [["Row", (line) => "AB"[line % 2]], ["Row", (line) => "ABCDEFGH"[line]]];
  const seat: Column = ["Seat", (line) => (line >> 1) + 1];
  return table(
    random,
    random.pick<Column[]>([
      [row, seat],
      [row, seat, ["x", (line) => 25 * (line >> 1)], ["y", (line) => 30 * (line % 2)]],
      [rows, ["Seats", turns("1-8|2-10|1-4, 7-9")]],
      [rows, ["Start", turns("1|101")], ["End", turns("9|109")]],
      [["Seat", (line) => `${"AB"[line % 2]}${line + 1}`]],
    ]),
    [["Section", turns("Stalls|Stalls|Parkett Süd")], ["Category", turns("Gold|Silver")], [
      "Wheelchair",
      turns("no|yes|"),
    ]],
  );
}

const NAME: Column = ["Name", turns("Ada Byron|Müller, Jörg|田中 花子")];
const EMAIL: Column = ["Email", (line) => `buyer${line}@example.org`];
const PHONE: Column = ["Phone", turns("+44 20 7946 0123|07700 900123|")];

function dates(random: Random, heading: string): Column {
  const spellings = [
    "2031-03-14 19:30|2031-03-04 14:00",
    "3/14/2031 7:30 PM|3/4/2031 2:00 PM",
    "14.03.2031|04.03.2031",
    "Fri 14 March|vendredi 14 mars 2031 à 20h30",
    "2031-03-14T19:30:00Z|2031-07-05T19:30:00+01:00",
    "47921.8125|47911",
  ];
  return [heading, turns(random.pick(spellings))];
}

export function bookingsGrid(random: Random): Grid {
  const seats = random.pick<Column[]>([
    [["Row", turns("A|B")], ["Seat", (line) => line + 1]],
    [["Seats", (line) => `${"ABCDEFGH"[line]}1-3`]],
    [["Seat", (line) => `Stalls, Row A, Seat ${line + 1}`]],
    [["Row", (line) => line + 1], ["Start", turns("1|101")], ["End", turns("3|103")]],
    [["Quantity", turns("1|2|4")]],
  ]);
  return table(random, [NAME, ...seats], [
    EMAIL,
    PHONE,
    dates(random, "Performance date"),
    ["Time", turns("19:30|7.30pm")],
    ["Order", (line) => `R${line >> 1}`],
    [
      random.pick(["Price", "Total price", "Order total"]),
      turns(random.pick(["25.50|£12|free", "1.025,50|18,00 €"])),
    ],
    ["Status", turns("paid|unpaid|cancelled")],
    ["Ticket type", turns("Adult|Child")],
    ["Barcode", (line) => 50012000 + line],
    ["Checked in", turns("no|yes")],
  ]);
}

export function customersGrid(random: Random): Grid {
  return table(random, [NAME, EMAIL], [
    PHONE,
    dates(random, "Opt-in date"),
    ["Newsletter", turns("yes|no|unsubscribed")],
    ["Do not email", turns("|x")],
    ["Address", turns("1 High St\nBath|")],
    ["Source", turns("Foyer|Web")],
    ["Notes", turns("Likes the aisle|")],
  ]);
}

const point = (x: number, y: number) => ({ x, y });
const SQUARE = [point(0, 0), point(60, 0), point(60, 60), point(0, 60)];

export function pretixPlan(random: Random) {
  const seats = Array.from({ length: random.between(1, 4) }, (_, at) => at);
  return {
    name: "Studio",
    categories: [{ name: "Gold" }],
    zones: ["Floor", "Gallery"].map((name, zone) => ({
      name,
      position: point(0, 200 * zone),
      rows: ["A", "B"].map((row_number, row) => ({
        row_number,
        position: point(10, 30 * row),
        seats: seats.map((at) => ({
          seat_number: `${at + 1}`,
          position: point(25 * at, 0),
          category: "Gold",
        })),
      })),
      areas: [{
        shape: random.pick(["polygon", "rectangle", "circle"]),
        polygon: { points: SQUARE },
        rectangle: { width: 100, height: 30 },
        circle: { radius: 20 },
        rotation: 10,
        position: point(0, -90),
        text: { text: zone ? "Bar" : "Stage" },
      }],
    })),
  };
}

export function seatsIoPlan(random: Random) {
  const seats = (y: number) =>
    Array.from(
      { length: random.between(1, 3) },
      (_, at) => ({ ...point(10 + 20 * at, y), label: `${at + 1}` }),
    );
  return {
    name: "Club",
    categories: { list: [{ key: 1, label: "Gold", accessible: false }] },
    subChart: {
      sections: [{
        label: "West",
        categoryKey: 1,
        points: SQUARE,
        topLeft: point(0, 0),
        subChart: { width: 61, rows: [{ label: "A", seats: seats(10) }, { label: "B", seats: seats(40) }] },
      }],
      tables: [{ label: "T1", center: point(20, 220), radius: 12, seats: seats(200) }],
      generalAdmissionAreas: [{
        label: "Floor",
        capacity: 90,
        center: point(300, 300),
        radius1: 40,
        radius2: 30,
      }],
      shapes: [{ label: "Stage", center: point(120, -80), width: 100, height: 40 }],
    },
  };
}

/** As the plan editor sends it. */
export function drawnPlan(random: Random) {
  return {
    ...gridPlan(2, random.between(1, 4)),
    standing: [{ section: "Floor", category: "Floor", capacity: 20, x: 0, y: 400, width: 90, height: 40 }],
    shapes: [{ points: [0, 500, 50, 500, 50, 550], label: "Bar" }],
  };
}

export function asSeparated(random: Random, grid: Grid): Uint8Array {
  const separator = random.pick([",", ",", ";", "\t", "|"]);
  const cell = (text: string) => /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const text = grid.map((cells) => cells.map(cell).join(separator)).join(random.pick(["\n", "\r\n", "\r"]));
  const encoding = random.pick(["utf8", "utf8", "utf8", "utf8", "utf16le", "latin1"] as const);
  // What Latin-1 lacks would otherwise become any byte at all.
  return new Uint8Array(
    Buffer.from(encoding === "latin1" ? text.replace(/[^\0-\xff]/g, "?") : text, encoding),
  );
}

export function asWorkbook(...grids: Grid[]): Uint8Array {
  const cell = (text: string) =>
    /^[1-9][\d.]*$/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
  return workbook(...grids.map((grid) => sheetXml(grid.map((cells) => cells.slice(0, 10).map(cell)))));
}
