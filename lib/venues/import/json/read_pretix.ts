import { msg } from "@/lib/i18n/message.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Point } from "../../layout/geometry.ts";
import { placeName } from "../../place_label.ts";
import { SEAT_PITCH } from "../../plan.ts";
import type { Gathering } from "../gathering.ts";
import { cleanName } from "../names.ts";
import { asFields, asList, asText, type Fields, offsetFrom } from "./json_values.ts";
import { type Numbered, numbered } from "./numbered.ts";
import { readAreas } from "./pretix_areas.ts";

interface Pretix {
  gathering: Gathering;
  categories: Set<string>;
  guids: Set<string>;
}

const ROWS = {
  key: "row_number",
  what: msg("the row"),
  unnumbered: msg("A row without a row_number was given one"),
};
const SEATS = {
  key: "seat_number",
  what: msg("the seat"),
  unnumbered: msg("A seat without a seat_number was given one"),
};

/** Reads a pretix seating plan. Each zone becomes a section. */
export function readPretix(root: Fields, gathering: Gathering): void {
  const categories = asList(root.categories, "categories", msg("The plan")).map((category, index) => {
    const where = `categories[${index}]`;
    const name = typeof category === "string"
      ? category
      : asFields(category, msg("the category"), where).name;
    return cleanName(asText(name, "name", where), "category", where);
  });
  const pretix: Pretix = { gathering, categories: new Set(categories), guids: new Set() };
  asList(root.zones, "zones", msg("The plan")).forEach((zone, index, { length }) => {
    gathering.reading.advance(40, 80, index / length);
    readZone(zone, index, pretix);
  });
}

function readZone(value: unknown, zoneIndex: number, pretix: Pretix): void {
  const where = `zones[${zoneIndex}]`;
  const zone = asFields(value, msg("the zone"), where);
  const section = asText(zone.name, "name", where) || asText(zone.zone_id, "zone_id", where) ||
    `Zone ${zoneIndex + 1}`;
  const zoneOrigin = offsetFrom({ x: 0, y: 0 }, zone.position, where);
  const { figures, reading } = pretix.gathering;
  for (const figure of readAreas(zone.areas, zoneOrigin, where)) figures.push(figure);

  for (const row of numbered(asList(zone.rows, "rows", where), ROWS, `${where}.rows`, reading.warnings)) {
    const origin = offsetFrom(zoneOrigin, row.fields.position, row.where);
    readRow(section, row, origin, pretix);
  }
}

function readRow(section: string, row: Numbered, origin: Point, pretix: Pretix): void {
  const { gathering, categories, guids } = pretix;
  const { places, unnamed, reading: { warnings } } = gathering;
  let position: Point = { x: origin.x - SEAT_PITCH, y: origin.y };
  const seats = asList(row.fields.seats, "seats", row.where);
  for (const { fields, number, where } of numbered(seats, SEATS, `${row.where}.seats`, warnings)) {
    if (fields.position) {
      position = offsetFrom(origin, fields.position, where);
      gathering.isDrawn = true;
    } else {
      position = { x: position.x + SEAT_PITCH, y: position.y };
      warnings.add(msg("Seats without a position were put beside their neighbours"), where);
    }
    const category = cleanName(asText(fields.category, "category", where), "category", where);
    const seat = { section, row: row.number, number, category, ...position, accessible: false };
    places.addSeat({ ...seat, category: unnamed.category(category) }, where);

    if (category && !categories.has(category)) {
      categories.add(category);
      warnings.add(
        msg("Seats use categories that the plan does not list, and these were added"),
        quote(category),
      );
    }
    const guid = asText(fields.seat_guid, "seat_guid", where);
    if (guids.has(guid)) {
      warnings.add(
        msg("Seats repeat another seat's seat_guid, and all were kept"),
        msg("{value} at {where}", { value: quote(guid), where: placeName(seat) }),
      );
    } else if (guid) guids.add(guid);
  }
}
