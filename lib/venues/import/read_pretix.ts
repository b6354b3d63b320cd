import { msg } from "@/lib/i18n/message.ts";
import type { Point } from "../layout/geometry.ts";
import { layOutHall } from "../layout/hall.ts";
import { placeName } from "../place_label.ts";
import { type Plan, SEAT_PITCH } from "../plan.ts";
import { fitDrawnPlan } from "./drawn_plan.ts";
import { cleanName } from "./names.ts";
import { parseJson } from "./parse_json.ts";
import { PlaceList } from "./place_list.ts";
import { PlanError, quote } from "./plan_error.ts";
import { findStage, type PretixArea } from "./pretix_stage.ts";
import { asFields, asList, asText, type Fields, offsetFrom } from "./pretix_values.ts";
import type { Warnings } from "./warnings.ts";

interface Reading {
  places: PlaceList;
  warnings: Warnings;
  categories: Set<string>;
  guids: Set<string>;
  areas: PretixArea[];
  hasPositions: boolean;
}

const WHOLE_PLAN = msg("The plan");
const NUMBERED = {
  row: { what: msg("the row"), unnumbered: msg("A row without a row_number was given one") },
  seat: { what: msg("the seat"), unnumbered: msg("A seat without a seat_number was given one") },
};

/** Reads a pretix seating plan. Each zone becomes a section. */
export function readPretix(text: string, warnings: Warnings): Plan {
  const root = parseJson(text) as Fields;
  if (!Array.isArray(root.zones)) {
    throw new PlanError(
      msg('The JSON has no "zones" list, so it is not a pretix plan. Export the plan from pretix.'),
    );
  }
  const categories = asList(root.categories, "categories", WHOLE_PLAN).map((category, index) => {
    const where = `categories[${index}]`;
    const name = typeof category === "string"
      ? category
      : asFields(category, msg("the category"), where).name;
    return cleanName(asText(name, "name", where), "category", where);
  });
  const reading: Reading = {
    places: new PlaceList(),
    warnings,
    categories: new Set(categories),
    guids: new Set(),
    areas: [],
    hasPositions: false,
  };
  root.zones.forEach((zone, index) => readZone(zone, index, reading));

  const { sections } = reading.places.finish(warnings);
  const plan = reading.hasPositions
    ? fitDrawnPlan({ sections, areas: [], stage: findStage(reading.areas) }, warnings)
    : layOutHall(sections, []);
  const name = cleanName(asText(root.name, "name", WHOLE_PLAN), "name", WHOLE_PLAN);
  return name ? { name, ...plan } : plan;
}

function readZone(value: unknown, zoneIndex: number, reading: Reading): void {
  const where = `zones[${zoneIndex}]`;
  const zone = asFields(value, msg("the zone"), where);
  const section = asText(zone.name, "name", where) || asText(zone.zone_id, "zone_id", where) ||
    `Zone ${zoneIndex + 1}`;
  const zoneOrigin = offsetFrom({ x: 0, y: 0 }, zone.position, where);
  if (Array.isArray(zone.areas)) {
    for (const area of zone.areas) reading.areas.push({ area, zoneOrigin, where });
  }

  for (const row of numbered(asList(zone.rows, "rows", where), "row", where, reading.warnings)) {
    const origin = offsetFrom(zoneOrigin, row.fields.position, row.where);
    readRow(section, row, origin, reading);
  }
}

function readRow(section: string, row: Numbered, origin: Point, reading: Reading): void {
  const { places, warnings, categories, guids } = reading;
  let position: Point = { x: origin.x - SEAT_PITCH, y: origin.y };
  const seats = asList(row.fields.seats, "seats", row.where);
  for (const { fields, number, where } of numbered(seats, "seat", row.where, warnings)) {
    if (fields.position) {
      position = offsetFrom(origin, fields.position, where);
      reading.hasPositions = true;
    } else {
      position = { x: position.x + SEAT_PITCH, y: position.y };
      warnings.add(msg("Seats without a position were put beside their neighbours"), where);
    }
    const category = cleanName(asText(fields.category, "category", where), "category", where);
    const seat = { section, row: row.number, number, category, ...position, accessible: false };
    places.addSeat(seat, where);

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

interface Numbered {
  fields: Fields;
  number: string;
  where: string;
}

/** Rows or seats with their numbers. One that has none gets the next that its siblings leave free. */
function* numbered(
  items: unknown[],
  kind: "row" | "seat",
  parent: string,
  warnings: Warnings,
): Generator<Numbered> {
  const key = `${kind}_number`;
  const taken = new Set(
    items.map((item) => (item as Fields | null)?.[key]).map((number) =>
      typeof number === "string" || typeof number === "number" ? String(number).trim() : ""
    ),
  );
  let spare = 0;
  for (const [index, item] of items.entries()) {
    if (item === null) continue;
    const where = `${parent}.${kind}s[${index}]`;
    const fields = asFields(item, NUMBERED[kind].what, where);
    let number = asText(fields[key], key, where);
    if (!number) {
      do number = String(++spare); while (taken.has(number));
      warnings.add(NUMBERED[kind].unnumbered, msg("{value} at {where}", { value: number, where }));
    }
    yield { fields, number, where };
  }
}
