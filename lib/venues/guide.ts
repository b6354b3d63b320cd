import type { Translator } from "@/lib/i18n/translator.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Venue } from "./find_venue.ts";
import { getHall, type Hall } from "./hall.ts";
import { fromRuns, type Runs } from "./id_runs.ts";
import { itemLabel, matchHalls } from "./match_plans.ts";

/** What a venue says about the places of one of its plans. */
export interface Guide {
  hall: Hall;
  /** By place id. */
  notes: ReadonlyMap<number, string>;
  /** The id of an image, by section name. */
  photos: ReadonlyMap<string, string>;
}

/** By event id. */
export type Guides = ReadonlyMap<number, Guide>;

/** A venue with its newest plan, or an event with its own. */
export interface Seating {
  venueId: number;
  planId: number;
}

interface Mark {
  kind: "note" | "photo";
  value: string;
  keyRuns: Runs;
  newestPlanId: number;
}

type Marks = Omit<Guide, "hall">;

const MARKS = { ttlMs: 3_600_000, bytes: ({ notes, photos }: Marks) => 50 * notes.size + 200 * photos.size };

export function guidesKey(venueId: number): string {
  return `guides/${venueId}/`;
}

/** Takes a connection on a miss, so call it before a transaction, not inside one. */
export async function getGuide(platform: Platform, { venueId, planId }: Seating): Promise<Guide> {
  const hall = await getHall(platform, planId);
  const key = guidesKey(venueId) + planId;
  return { hall, ...await platform.cache.get(key, MARKS, () => readMarks(platform, venueId, hall)) };
}

export function getVenueGuide(platform: Platform, { id, planId }: Venue): Promise<Guide> {
  return getGuide(platform, { venueId: id, planId });
}

export async function getGuides(platform: Platform, events: (Seating & { id: number })[]): Promise<Guides> {
  const guides = new Map<number, Guide>();
  for (const event of events) guides.set(event.id, await getGuide(platform, event));
  return guides;
}

/** What whoever has the place should know of it: that it is for a wheelchair, and the venue's note. */
export function remarksOn(t: Translator, guide: Guide | undefined, placeId: number): string[] {
  const note = guide?.notes.get(placeId);
  return [
    ...guide?.hall.seat(placeId)?.accessible ? [t("Wheelchair place")] : [],
    ...note ? [t.own(note)] : [],
  ];
}

/** The ids that have each note, in the plan's order. */
export function placesByNote({ notes }: Guide): Map<string, number[]> {
  return Map.groupBy(notes.keys(), (id) => notes.get(id)!);
}

async function readMarks(platform: Platform, venueId: number, hall: Hall): Promise<Marks> {
  const marks = await platform.db.sql<Mark[]>`
    select kind, value, key_runs, (select plan_id from venues where id = ${venueId}) as newest_plan_id from (
      select 'note' as kind, note as value, key_runs from seat_notes where venue_id = ${venueId}
      union all
      select 'photo', image_id::text, key_runs from section_photos where venue_id = ${venueId}) as marks`;
  const [notes, photos] = [new Map<number, string>(), new Map<string, string>()];
  if (marks.length === 0) return { notes, photos };

  const newest = await getHall(platform, marks[0].newestPlanId);
  const keys = await venueKeys(newest, hall);
  const byKey = { note: Array<string>(newest.lineage.lastKey + 1), photo: Array<string>() };
  for (const { kind, value, keyRuns } of marks) for (const key of fromRuns(keyRuns)) byKey[kind][key] = value;
  const seatCount = hall.plan.seats.length;
  keys.forEach((key, item) => {
    const [note, photo] = [byKey.note[key], byKey.photo[key]];
    if (photo) photos.set(itemLabel(hall.plan, item).section, photo);
    if (!note) return;
    if (item < seatCount) notes.set(hall.ids[item], note);
    else for (const id of hall.standingSections[item - seatCount].ids) notes.set(id, note);
  });
  return { notes, photos };
}

/** The key of each of the hall's items. A plan from before plans had families is matched by its names. */
async function venueKeys(newest: Hall, hall: Hall): Promise<Int32Array> {
  if (hall.lineage.familyId === newest.lineage.familyId) return fromRuns(hall.lineage.keyRuns);
  const keys = fromRuns(newest.lineage.keyRuns);
  return (await matchHalls(newest, hall)).map((origin) => keys[origin] ?? 0);
}
