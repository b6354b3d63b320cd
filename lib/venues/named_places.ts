import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import { nameSchema } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Hall, Section } from "./hall.ts";
import { placeName } from "./place_label.ts";

/** A whole section, a whole row, or some seats of a row. */
export const namedPlacesSchema = z.object({
  section: nameSchema,
  row: z.string().trim().max(200).optional(),
  numbers: z.array(nameSchema).min(1).max(3000).optional(),
});

export type NamedPlaces = z.output<typeof namedPlacesSchema>;

export function sectionNamed(hall: Hall, name: string, field: string): Section {
  const section = hall.sections.find((section) => section.name === name);
  if (section) return section;
  throw invalidField(field, msg("This venue has no section called {section}.", { section: name }));
}

export function idsNamed(hall: Hall, named: NamedPlaces[]): number[] {
  const ids = new Set<number>();
  const rowsOf = new Map<string, Map<string, number[]>>();
  const wholeSections = new Set<Section>();
  for (const { section: name, row, numbers } of named) {
    const section = sectionNamed(hall, name, "places");
    if (row === undefined && !numbers) {
      wholeSections.add(section);
      continue;
    }
    if (!rowsOf.has(name)) rowsOf.set(name, Map.groupBy(section.ids, (id) => hall.place(id).row));
    const inRow = rowsOf.get(name)!.get(row ?? "");
    if (!inRow) {
      const text = row
        ? msg("{section} has no row {row}.", { section: name, row })
        : msg("Say which row of {section} the seats are in.", { section: name });
      throw invalidField("places", text);
    }
    const byNumber = numbers && new Map(inRow.map((id) => [hall.place(id).number, id]));
    const idOf = (number: string): number => {
      const id = byNumber!.get(number);
      if (id) return id;
      const place = placeName({ section: name, row: row ?? "", number });
      throw invalidField("places", msg("This venue has no such seat: {place}.", { place }));
    };
    for (const id of numbers?.map(idOf) ?? inRow) ids.add(id);
  }
  for (const section of wholeSections) for (const id of section.ids) ids.add(id);
  return [...ids];
}

/** The other way round, a row at a time. */
export function namesOf(hall: Hall, ids: number[]): NamedPlaces[] {
  const rows = Map.groupBy(ids.map((id) => hall.place(id)), ({ section, row }) => `${section}\n${row}`);
  return [...rows.values()].map((places) => {
    const [{ section, row, standing }] = places;
    return standing ? { section } : { section, row, numbers: places.map(({ number }) => number) };
  });
}
