import type { PreparedImage } from "@/lib/brand/image.ts";
import { deleteImageIfUnused, insertImage } from "@/lib/brand/images.ts";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";
import { guidesKey } from "@/lib/venues/guide.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { fromRuns, type Runs, toRuns } from "@/lib/venues/id_runs.ts";
import { sectionNamed } from "@/lib/venues/named_places.ts";
import { lockVenue } from "@/lib/venues/venues.ts";

/** It must fit a paper ticket. */
export const MAX_NOTE_LENGTH = 80;
/** The event's page carries every one of them. */
const MAX_NOTES = 100;

export const noteSchema = lineSchema
  .max(MAX_NOTE_LENGTH, rule("A note may have at most {most} characters.", { most: MAX_NOTE_LENGTH }));

interface Marked {
  id: number;
  keyRuns: Runs;
}

/** Replaces whatever note these places of the venue's plan had; an empty one removes it. A standing area has one note. */
export async function setSeatNote(
  platform: Platform,
  actor: Actor,
  venue: Venue,
  placeIds: number[],
  note: string,
): Promise<void> {
  const keys = keysOf(await getHall(platform, venue.planId), placeIds);
  await changeGuide(platform, actor, venue, async (tx) => {
    const rows = await tx<(Marked & { note: string })[]>`
      select id, note, key_runs from seat_notes where venue_id = ${venue.id}`;
    const others = rows.filter((row) => row.note !== note);
    const emptied = await unmark(tx, "seat_notes", others, keys);
    if (!note) return;
    if (others.length - emptied.length >= MAX_NOTES) {
      throw invalidField(
        "note",
        msg("A venue may have at most {most} different notes.", { most: MAX_NOTES }),
      );
    }
    const had = fromRuns(rows.find((row) => row.note === note)?.keyRuns ?? []);
    await tx`
      insert into seat_notes (venue_id, note, key_runs)
      values (${venue.id}, ${note}, ${runsLiteral(keys.union(new Set(had)))}::int[])
      on conflict (venue_id, note) do update set key_runs = excluded.key_runs`;
  });
}

/** With null, the section loses its photo. */
export async function setSectionPhoto(
  platform: Platform,
  actor: Actor,
  venue: Venue,
  section: string,
  image: PreparedImage | null,
): Promise<void> {
  const hall = await getHall(platform, venue.planId);
  const keys = keysOf(hall, sectionNamed(hall, section, "section").ids);
  const inPlan = new Set(fromRuns(hall.lineage.keyRuns));
  await changeGuide(platform, actor, venue, async (tx) => {
    const rows = await tx<(Marked & { imageId: string })[]>`
      select id, image_id, key_runs from section_photos where venue_id = ${venue.id}`;
    // Seats that have left the plan would keep the old photo alive for the events that still have them.
    const gone = rows.map(({ keyRuns }) => [...fromRuns(keyRuns)])
      .filter((had) => had.some((key) => keys.has(key))).flat().filter((key) => !inPlan.has(key));
    for (const { imageId } of await unmark(tx, "section_photos", rows, keys.union(new Set(gone)))) {
      await deleteImageIfUnused(tx, platform, imageId);
    }
    if (!image) return;
    const imageId = await insertImage(tx, image);
    await tx`
      insert into section_photos (venue_id, section, image_id, key_runs)
      values (${venue.id}, ${section}, ${imageId}, ${runsLiteral(keys)}::int[])`;
  });
}

function changeGuide(
  { db, cache }: Platform,
  actor: Actor,
  venue: Venue,
  change: (tx: Tx) => Promise<void>,
): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    await lockVenue(tx, venue.id);
    await change(tx);
    await cache.drop(tx, guidesKey(venue.id));
    await cache.drop(tx, EVENTS_CACHE);
  });
}

/** Takes the keys out of the rows. Returns the rows that this emptied, which are deleted. */
async function unmark<Row extends Marked>(
  tx: Tx,
  table: "seat_notes" | "section_photos",
  rows: Row[],
  keys: Set<number>,
): Promise<Row[]> {
  const emptied: Row[] = [];
  for (const row of rows) {
    const had = fromRuns(row.keyRuns);
    const left = had.filter((key) => !keys.has(key));
    if (left.length === 0) {
      await tx`delete from ${tx(table)} where id = ${row.id}`;
      emptied.push(row);
    } else if (left.length < had.length) {
      await tx`update ${tx(table)} set key_runs = ${runsLiteral(left)}::int[] where id = ${row.id}`;
    }
  }
  return emptied;
}

function keysOf(hall: Hall, placeIds: Iterable<number>): Set<number> {
  const all = fromRuns(hall.lineage.keyRuns);
  const seatCount = hall.plan.seats.length;
  const keys = new Set<number>();
  for (const id of placeIds) {
    const at = hall.indexOf(id);
    keys.add(
      all[at < seatCount ? at : seatCount + hall.standingSections.findLastIndex(({ start }) => start <= at)],
    );
  }
  return keys;
}

function runsLiteral(keys: Iterable<number>): string {
  return arrayLiteral(toRuns(Int32Array.from(keys).sort()));
}
