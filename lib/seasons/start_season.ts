import { z } from "zod";
import { slugify } from "@/lib/events/editing/slugs.ts";
import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import { rule } from "@/lib/i18n/message.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { createSeason, findNights } from "./save_season.ts";
import { type Season, seasonSchema } from "./season.ts";
import { hallOfNights } from "./season_offer.ts";
import { suggestedPrices } from "./single_prices.ts";

const MOST_OFFERED = 1_000;
const PERCENT = rule("Give a whole number from {min} to {max}.", { min: 0, max: 100 });

export const seasonStartSchema = seasonSchema.pick({ title: true, events: true }).extend({
  percentOff: z.int(PERCENT).min(0, PERCENT).max(100, PERCENT),
});

/** Makes a draft whose prices are those of its nights, less a saving. */
export async function startSeason(
  platform: Platform,
  actor: Actor,
  { title, events, percentOff }: z.output<typeof seasonStartSchema>,
): Promise<Season> {
  const nights = await findNights(platform, events, []);
  const { categories } = await hallOfNights(platform, nights);
  const prices = suggestedPrices(nights, categories, percentOff);
  const slug = await freeSeasonSlug(platform.db.sql, slugify(title));
  return await createSeason(platform, actor, {
    slug,
    title,
    description: "",
    events,
    prices,
    status: "draft",
  });
}

/** The performances to choose from: those to come, and those that the season has. */
export async function eligibleNights(sql: Reader, season?: Season): Promise<Event[]> {
  const own = season?.nights ?? [];
  const venueId = own.at(-1)?.venueId ?? null;
  const coming = await selectEvents(
    sql,
    sql`where e.starts_at > now() and e.status <> 'cancelled' and e.venue_id = coalesce(${venueId}, e.venue_id)
      and e.id <> all(${own.map(({ id }) => id)}::int[]) order by e.starts_at, e.id limit ${MOST_OFFERED}`,
  );
  return [...own, ...coming].sort((a, b) => +a.startsAt - +b.startsAt);
}

async function freeSeasonSlug(sql: Reader, stem: string): Promise<string> {
  const rows = await sql<{ slug: string }[]>`select slug from seasons where starts_with(slug, ${stem})`;
  const taken = new Set(["new", ...rows.map(({ slug }) => slug)]);
  let slug = stem;
  for (let turn = 2; taken.has(slug); turn++) slug = `${stem}-${turn}`;
  return slug;
}
