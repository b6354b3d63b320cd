import type { Guide } from "./guide.ts";
import { type Runs, toRuns } from "./id_runs.ts";

/** A guide as the seat map wants it. */
export interface MapGuide {
  notes?: [note: string, ids: Runs][];
  photos?: [section: string, imageId: string][];
}

const known = new WeakMap<Guide["notes"], MapGuide>();

/** Empty for a venue that has neither, so that its pages do not grow. */
export function mapGuide({ notes, photos }: Guide): MapGuide {
  if (!known.has(notes)) {
    const idsByNote = [...Map.groupBy(notes.keys(), (id) => notes.get(id)!)];
    known.set(notes, {
      ...notes.size > 0 && { notes: idsByNote.map(([note, ids]) => [note, toRuns(ids)]) },
      ...photos.size > 0 && { photos: [...photos] },
    });
  }
  return known.get(notes)!;
}
