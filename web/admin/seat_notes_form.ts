import { z } from "zod";
import { planChanged } from "@/lib/events/editing/block_places.ts";
import { noteSchema, setSeatNote, setSectionPhoto } from "@/lib/events/editing/save_guide.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";
import { type Guide, placesByNote } from "@/lib/venues/guide.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { sectionNamed } from "@/lib/venues/named_places.ts";
import type { Form } from "@/web/http/body.ts";
import { readImageChange } from "@/web/http/uploads.ts";
import { readBlocking } from "./block_form.ts";

/** Does what a form of `SeatNotesPage` asks, and gives the word for its `?done=`. */
export async function submitSeatNotes(
  platform: Platform,
  actor: Actor,
  venue: Venue,
  guide: Guide,
  form: Form,
): Promise<string> {
  const { intent, section = "", forgotten = "" } = form.values;
  if (intent === "photo" || intent === "unphoto") {
    const image = intent === "photo" ? await readImageChange(form, "image") : null;
    if (image === undefined) throw invalidField("image", msg("Choose a photo to upload."));
    await setSectionPhoto(platform, actor, venue, section, image);
    return intent;
  }
  if (intent === "forget") {
    await setSeatNote(platform, actor, venue, placesByNote(guide).get(forgotten) ?? [], "");
    return "unnoted";
  }
  const placeIds = chosenPlaces(form, guide.hall);
  if (placeIds.length === 0) throw invalidField("seats", msg("Choose at least one place first."));
  const { note } = parseInput(
    z.object({ note: noteSchema.default("") }),
    intent === "release" ? {} : form.values,
  );
  if (!note && intent !== "release") {
    throw invalidField("note", msg("Write the note that these seats should have."));
  }
  await setSeatNote(platform, actor, venue, placeIds, note);
  return note ? "noted" : "unnoted";
}

/** One place stands for its whole standing area. */
export function chosenPlaces(form: Form, hall: Hall): number[] {
  if (form.values.planId !== String(hall.planId)) throw planChanged();
  const { seats = [], standing = [] } = readBlocking(form, hall);
  const areas = standing.map(({ section }) => sectionNamed(hall, section, "standing").ids[0]);
  return [...seats.filter((id) => hall.has(id)), ...areas];
}
