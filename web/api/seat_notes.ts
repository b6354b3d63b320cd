import { z } from "zod";
import { noteSchema } from "@/lib/events/editing/save_guide.ts";
import { nameSchema } from "@/lib/platform/input.ts";
import { type Guide, placesByNote } from "@/lib/venues/guide.ts";
import { namedPlacesSchema, namesOf } from "@/lib/venues/named_places.ts";

export const seatNoteSchema = z.object({
  note: noteSchema.describe("Replaces the note that these places had. An empty one removes it"),
  places: z.array(namedPlacesSchema).min(1).max(1000)
    .describe(
      "Each a whole section, a whole row, or some seats of a row, as the venue's newest plan names them",
    ),
});

export const sectionQuery = z.object({ section: nameSchema });

export const seatNotesShape = z.object({
  items: z.array(z.object({ note: z.string(), places: z.array(namedPlacesSchema) })),
});

export const sectionPhotosShape = z.object({
  items: z.array(z.object({ section: z.string(), imageUrl: z.string() })),
});

export function seatNotesJson(guide: Guide): z.output<typeof seatNotesShape> {
  return {
    items: [...placesByNote(guide)].map(([note, ids]) => ({ note, places: namesOf(guide.hall, ids) })),
  };
}

export function sectionPhotosJson({ photos }: Guide): z.output<typeof sectionPhotosShape> {
  return { items: [...photos].map(([section, imageId]) => ({ section, imageUrl: `/images/${imageId}` })) };
}
