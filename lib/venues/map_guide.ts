import type { Translator } from "@/lib/i18n/translator.ts";
import { type Guide, placesByNote } from "./guide.ts";
import { type Runs, toRuns } from "./id_runs.ts";

/** A guide as the seat map wants it. */
export interface MapGuide {
  notes?: [note: string, ids: Runs][];
  photos?: [section: string, imageId: string][];
}

const known = new WeakMap<Guide["notes"], [string, Runs][]>();

/** Empty for a venue that has neither, so that its pages do not grow. */
export function mapGuide(t: Translator, guide: Guide): MapGuide {
  const { notes, photos } = guide;
  let runs = known.get(notes);
  if (!runs) known.set(notes, runs = [...placesByNote(guide)].map(([note, ids]) => [note, toRuns(ids)]));
  return {
    ...notes.size > 0 && { notes: runs.map(([note, ids]) => [t.own(note), ids]) },
    ...photos.size > 0 && { photos: [...photos] },
  };
}
