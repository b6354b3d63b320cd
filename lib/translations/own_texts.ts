// Which of the venue's texts buyers read, and so may be given in other languages.
import { getBrand } from "@/lib/brand/brand.ts";
import { readDates } from "@/lib/events/find_show.ts";
import type { Show } from "@/lib/events/show.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** How long each kind of text may be. */
export const TEXT_LIMITS = {
  title: MAX_NAME_LENGTH,
  description: 10_000,
  genre: MAX_NAME_LENGTH,
  label: 60,
  ageGuidance: 60,
  accessInfo: 600,
  offlineInstructions: 2000,
  priceName: MAX_NAME_LENGTH,
  addOn: MAX_NAME_LENGTH,
  addOnDescription: MAX_NAME_LENGTH,
  terms: 50_000,
  appealHeading: MAX_NAME_LENGTH,
  appealMessage: 500,
  seasonTitle: MAX_NAME_LENGTH,
  seasonDescription: 10_000,
  offer: MAX_NAME_LENGTH,
  seatNote: 80,
};

export type TextKind = keyof typeof TEXT_LIMITS;

export interface OwnText {
  kind: TextKind;
  text: string;
}

const SHOW_FIELDS = [
  "title",
  "description",
  "genre",
  "ageGuidance",
  "accessInfo",
  "offlineInstructions",
] as const;

/** Prose may have several lines. */
export function isProse(kind: TextKind): boolean {
  return TEXT_LIMITS[kind] > MAX_NAME_LENGTH;
}

/** The show's own, and those in which its dates differ. */
export async function textsOfShow({ db: { sql } }: Platform, show: Show): Promise<OwnText[]> {
  const dates = await readDates(sql, show.id);
  const addOns = await sql<{ name: string; description: string }[]>`
    select name, description from add_ons
    where show_id = ${show.id} or event_id = any(${dates.map(({ id }) => id)}::int[]) order by id`;
  const all = [show, ...dates];
  return distinct([
    ...SHOW_FIELDS.flatMap((kind) => ofKind(kind, all.map((each) => each[kind]))),
    ...ofKind("label", dates.map(({ label }) => label)),
    ...ofKind("priceName", all.flatMap(({ prices }) => prices.map(({ name }) => name))),
    ...addOns.flatMap(({ name, description }) => [
      ...ofKind("addOn", [name]),
      ...ofKind("addOnDescription", [description]),
    ]),
  ]);
}

/** Those that belong to no one show. */
export async function textsOfVenue(platform: Platform): Promise<OwnText[]> {
  const { terms } = await getBrand(platform);
  const others = await platform.db.sql<OwnText[]>`
    select 'appealHeading' as kind, heading as text from donation_appeal where asking
    union all select 'appealMessage', message from donation_appeal where asking
    union all (
      select kind, text from seasons, lateral (values ('seasonTitle', title), ('seasonDescription', description)) v (kind, text)
      where exists (
        select from season_nights n join events e on e.id = n.event_id where season_id = seasons.id and starts_at > now())
      order by id, kind desc)
    union all (select 'offer', name from offers order by id)
    union all (select 'seatNote', note from seat_notes order by id)`;
  return distinct([{ kind: "terms", text: terms }, ...others]);
}

function ofKind(kind: TextKind, texts: (string | undefined)[]): OwnText[] {
  return texts.map((text = "") => ({ kind, text }));
}

function distinct(texts: OwnText[]): OwnText[] {
  return [...Map.groupBy(texts.filter(({ text }) => text), ({ text }) => text).values()].map(([first]) =>
    first
  );
}
