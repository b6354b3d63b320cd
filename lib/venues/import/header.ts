import { type Message, msg, type Value } from "@/lib/i18n/message.ts";
import { foldName } from "../layout/hints.ts";
import { PlanError, quote } from "./plan_error.ts";

/** Each column's headings, without capitals, accents, spaces or punctuation. */
const HEADINGS = {
  section: "section zone block area sector sectionname zonename blockname areaname lohko alue katsomo " +
    "katsomonosa sektion omrade bereich sektor secteur bloc seccion zona",
  row: "row rowname rownumber rowno rowlabel rivi rad reihe rang rangee fila",
  seat: "seat seatnumber seatno seatnr seatnum seatlabel number paikka istuin plats stol platz sitz " +
    "sitzplatz place siege asiento butaca",
  start:
    "start from first firstseat startseat seatfrom fromseat seatstart startnumber alku fran von debut desde",
  end: "end to last lastseat endseat seatto toseat seatend endnumber loppu till bis fin hasta",
  category: "category cat pricecategory seatcategory priceband band pricelevel kategoria hintaluokka " +
    "kategori kategorie preiskategorie categorie categoria",
  x: "x posx xpos positionx xposition xcoordinate xcoord",
  y: "y posy ypos positiony yposition ycoordinate ycoord",
  accessible: "accessible wheelchair wheelchairplace wheelchairaccessible isaccessible accessibility " +
    "pyoratuoli esteeton rullstol rollstuhl barrierefrei pmr accesible",
  capacity: "capacity standingcapacity kapasiteetti kapacitet kapazitat capacite capacidad aforo",
};

export type Column = keyof typeof HEADINGS;

export interface Header {
  /** Where each known column stands. */
  columns: Partial<Record<Column, number>>;
  headings: string[];
}

/** Titles and notes may stand above the header, but not without end. */
export const MAX_LINES_ABOVE_HEADER = 100;

const COLUMN_BY_HEADING = new Map(
  Object.entries(HEADINGS).flatMap(([column, headings]) =>
    headings.split(" ").map((heading) => [heading, column as Column] as const)
  ),
);

export function columnOf(heading: string): Column | undefined {
  // A unit or a note in brackets, as in "x (m)", does not change the meaning.
  const key = foldName(heading.slice(0, 80)).replace(/[([].*/s, "").replace(/[^\p{L}\p{N}]/gu, "");
  return COLUMN_BY_HEADING.get(key);
}

function countKnownColumns(cells: string[]): number {
  return new Set(cells.map(columnOf).filter(Boolean)).size;
}

/**
 * The first line that names a whole form of plan or, failing that, the one that comes closest, so that
 * readHeader can say what it lacks.
 */
export function findHeader<Line extends { cells: string[] }>(lines: Iterable<Line>): Line {
  let first: Line | undefined;
  let closest: Line | undefined;
  for (const line of lines) {
    first ??= line;
    if (missingColumns(new Set(line.cells.map(columnOf))).length === 0) return line;
    if (countKnownColumns(line.cells) > (closest ? countKnownColumns(closest.cells) : 1)) closest = line;
  }
  if (closest) return closest;
  if (!first) throw new PlanError(msg("The file is empty. Choose a CSV, xlsx or pretix JSON plan."));
  throw new PlanError(msg(
    "No header was found: the file begins with {start}. " +
      'Start it with the line "section,row,seat" for a seat a line, or "zone,row,start,end" for ' +
      "row ranges.",
    { start: quote(first.cells.join(",")) },
  ));
}

export function readHeader(headings: string[], where: Message): Header {
  const columns: Header["columns"] = {};
  headings.forEach((heading, index) => {
    const column = columnOf(heading);
    if (!column) return;
    const earlier = columns[column];
    if (earlier !== undefined) {
      throw new PlanError(
        msg('{where}: the columns {one} and {other} both mean "{column}". Remove or rename one of them.', {
          where,
          one: quote(headings[earlier]),
          other: quote(heading),
          column,
        }),
      );
    }
    columns[column] = index;
  });
  const missing = missingColumns(new Set(headings.map(columnOf)));
  if (missing.length > 0) {
    const wanted = missing.map<Value>(quote).reduce((one, other) => msg("{one} or {other}", { one, other }));
    throw new PlanError(msg(
      "{where}: the header {header} has no {columns} column. " +
        'A plan needs "section,row,seat" or "zone,row,start,end".',
      { where, header: quote(headings.join(",")), columns: wanted },
    ));
  }
  return { columns, headings };
}

function missingColumns(present: Set<Column | undefined>): Column[] {
  const needed: Column[] = ["section"];
  if (present.has("start") || present.has("end")) needed.push("row", "start", "end");
  else if (present.has("seat") || present.has("row") || !present.has("capacity")) needed.push("row", "seat");
  if (present.has("x") || present.has("y")) needed.push("x", "y");
  return needed.filter((column) => !present.has(column));
}
