import { msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import { boundsOf, centreOf, type Point, rotate } from "../../layout/geometry.ts";
import { SEAT_PITCH } from "../../plan.ts";
import type { Gathering } from "../gathering.ts";
import { asFields, asList, asNumber, asText, type Fields, offsetFrom } from "./json_values.ts";
import { type Numbered, numbered, type Numbering } from "./numbered.ts";
import { corners, ellipse, unlessBroken } from "./outlines.ts";

const ORIGIN: Point = { x: 0, y: 0 };
const LABELLED: Numbering = {
  key: "label",
  what: msg("the item"),
  unnumbered: msg("Items without a label were given one"),
  blank: "?",
};

/** A floor, or the inside of a section, which has coordinates of its own. */
interface Part {
  chart: Fields;
  where: string;
  section?: Numbered;
  place(point: Point): Point;
}

/** Reads a seats.io chart: its sections, rows, tables, booths and general admission areas. */
export function readSeatsIo(root: Fields, gathering: Gathering): void {
  const reader = new ChartReader(root, gathering);
  gathering.isDrawn = true;
  const floors = asList(root.subChartFloors, "subChartFloors", msg("The plan"));
  if (floors.length === 0) {
    return reader.read({
      chart: asFields(root.subChart, "subChart", msg("The plan")),
      where: "subChart",
      place: (point) => point,
    });
  }
  for (const [index, value] of floors.entries()) {
    const where = `subChartFloors[${index}]`;
    const floor = asFields(value, msg("the item"), where);
    const chart = asFields(floor.chart ?? floor.subChart ?? floor, "chart", where);
    // Floors share their coordinates, so each is drawn behind the one before.
    const top = index === 0 ? 0 : gathering.places.bottom + 4 * SEAT_PITCH;
    reader.read({ chart, where, place: ({ x, y }) => ({ x, y: y + top }) });
  }
}

class ChartReader {
  readonly #categories = new Map<string, Fields>();

  constructor(root: Fields, private readonly gathering: Gathering) {
    const { categories } = root;
    const listed = Array.isArray(categories)
      ? categories
      : asFields(categories, "categories", msg("The plan")).list;
    for (const value of asList(listed, "list", "categories")) {
      const category = asFields(value, msg("the category"), "categories");
      this.#categories.set(asText(category.key, "key", "categories"), category);
    }
  }

  read(part: Part): void {
    const { warnings } = this.gathering.reading;
    for (const row of this.#items(part, "rows")) this.#addSeats(row, part);
    for (const table of this.#items(part, "tables")) {
      if (table.fields.bookAsAWhole) {
        warnings.add(
          msg("These tables are booked whole in seats.io, but Usher sells each seat"),
          quote(table.number),
        );
      }
      this.#addSeats(table, part);
      this.#addFigure({ ...table.fields, label: table.number }, part);
    }
    for (const booth of this.#items(part, "booths")) {
      warnings.add(msg("Each of these booths became one place"), quote(booth.number));
      const centre = this.#centreOf(booth, part);
      this.#addSeat({ ...booth, number: "1" }, booth, centre, part);
    }
    for (const area of this.#items(part, "generalAdmissionAreas")) this.#addArea(area, part);
    for (const key of ["shapes", "texts"]) {
      const shapes = part.chart[key];
      for (const shape of Array.isArray(shapes) ? shapes : []) this.#addFigure(shape, part);
    }
    const sections = [...this.#items(part, "sections")];
    for (const [index, section] of sections.entries()) {
      if (!part.section) this.gathering.reading.advance(40, 80, index / sections.length);
      const before = this.gathering.places.count;
      this.read(insideOf(section, part));
      if (this.gathering.places.count === before) {
        warnings.add(msg("These sections have no places, and were left out"), quote(section.number));
      }
    }
  }

  #items({ chart, where }: Part, key: string): Generator<Numbered> {
    return numbered(
      asList(chart[key], key, where),
      LABELLED,
      `${where}.${key}`,
      this.gathering.reading.warnings,
    );
  }

  #addSeats(row: Numbered, part: Part): void {
    const seats = asList(row.fields.seats, "seats", row.where).map((seat) =>
      (seat as Fields | null)?.disabled ? null : seat
    );
    for (const seat of numbered(seats, LABELLED, `${row.where}.seats`, this.gathering.reading.warnings)) {
      this.#addSeat(seat, row, part.place(offsetFrom(ORIGIN, seat.fields, seat.where)), part);
    }
  }

  #addSeat(seat: Numbered, row: Numbered, centre: Point, part: Part): void {
    const { places, unnamed } = this.gathering;
    const { name, isAccessible } = this.#categoryOf(seat, row, part.section);
    places.addSeat({
      section: part.section?.number || asText(row.fields.sectionLabel, "sectionLabel", row.where) ||
        unnamed.section(),
      row: row.number,
      number: seat.number,
      category: name,
      ...centre,
      accessible: isAccessible || seat.fields.accessible === true || seat.fields.categoryAccessible === true,
    }, seat.where);
  }

  #addArea(area: Numbered, part: Part): void {
    const { fields, number, where } = area;
    const capacity = asNumber(fields.capacity, "capacity", where);
    if (!Number.isInteger(capacity) || capacity < 1) {
      throw new FileError(
        msg("{where}: the area {name} has no capacity. Give it one, and export the chart again.", {
          where,
          name: quote(number),
        }),
      );
    }
    const section = part.section ? `${part.section.number} ${number}` : number;
    const category = this.#categoryOf(area, part.section).name;
    this.gathering.places.addArea({ section, category, capacity, centre: this.#centreOf(area, part) }, where);
  }

  /** That of the first of these to have one. */
  #categoryOf(...items: (Numbered | undefined)[]): { name: string; isAccessible: boolean } {
    for (const { fields, where } of items.filter((item) => !!item)) {
      const listed = this.#categories.get(asText(fields.categoryKey, "categoryKey", where));
      const name = asText(listed?.label ?? fields.categoryLabel, "categoryLabel", where);
      if (name) {
        return { name: this.gathering.unnamed.category(name), isAccessible: listed?.accessible === true };
      }
    }
    return { name: "", isAccessible: false };
  }

  #centreOf({ fields, where }: Numbered, part: Part): Point {
    return part.place(centreOf(boundsOf(outlineOf(fields, where))));
  }

  #addFigure(value: unknown, { place, where }: Part): void {
    this.gathering.figures.push(...unlessBroken(() => {
      const fields = asFields(value, msg("the item"), where);
      return [{
        points: outlineOf(fields, where).map(place),
        label: asText(fields.text ?? fields.label, "label", where),
      }];
    }));
  }
}

function insideOf(section: Numbered, outer: Part): Part {
  const { fields, where } = section;
  const chart = asFields(fields.subChart, "subChart", where);
  const box = boundsOf(outlineOf(fields, where));
  const corner = fields.topLeft ? offsetFrom(ORIGIN, fields.topLeft, where) : box;
  // A section may be drawn smaller on the chart than it is inside.
  const ratio = box.width / asNumber(chart.width, "width", where);
  const scale = ratio > 0 && Number.isFinite(ratio) && Math.abs(ratio - 1) > 0.1 ? ratio : 1;
  const place = ({ x, y }: Point): Point => outer.place({ x: corner.x + x * scale, y: corner.y + y * scale });
  return { chart, where: `${where}.subChart`, section, place };
}

function outlineOf(fields: Fields, where: string): Point[] {
  const points = asList(fields.points, "points", where).map((point) => offsetFrom(ORIGIN, point, where));
  if (points.length > 0) return points;
  const centre = offsetFrom(ORIGIN, fields.center ?? { x: fields.centerX, y: fields.centerY }, where);
  const half = offsetFrom(ORIGIN, { x: fields.width, y: fields.height }, where);
  const radius = offsetFrom(ORIGIN, {
    x: fields.radius1 ?? fields.radius,
    y: fields.radius2 ?? fields.radius,
  }, where);
  const [x, y] = [half.x / 2, half.y / 2];
  const around = radius.x > 0 ? ellipse(radius) : x > 0 ? corners({ x: -x, y: -y }, { x, y }) : [ORIGIN];
  const degrees = asNumber(fields.rotationAngle, "rotationAngle", where);
  return around.map((point) => offsetFrom(centre, rotate(point, degrees), where));
}
