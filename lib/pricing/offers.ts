import { z } from "zod";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { MAX_INTEGER, nameSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, notFound, Refusal } from "@/lib/platform/refusal.ts";
import type { Offer } from "./offer_steps.ts";

export const MAX_STEPS = 5;

const SHOWS_RULE = rule("Give a number of shows from 2 to 20.");
const PERCENT_RULE = rule("Give a percentage above 0 and below 100.");
const STEPS_RULE = rule("Give from 1 to {most} steps.", { most: MAX_STEPS });
const CHOICE_RULE = rule("Choose at least two shows.");

export const stepSchema = z.object({
  shows: z.int(SHOWS_RULE).min(2, SHOWS_RULE).max(20, SHOWS_RULE),
  percentOff: z.number(PERCENT_RULE).gt(0, PERCENT_RULE).lt(100, PERCENT_RULE),
});

export const offerSchema = z.object({
  name: nameSchema.describe("Buyers see it in their basket"),
  shows: z.array(z.string().max(200), CHOICE_RULE).min(2, CHOICE_RULE).max(500).describe(
    "Their ids or slugs",
  ),
  steps: z.array(stepSchema, STEPS_RULE).min(1, STEPS_RULE).max(MAX_STEPS, STEPS_RULE),
  active: z.boolean(rule("Give true or false.")).default(true),
  version: z.int().min(1).max(MAX_INTEGER).optional().describe("In an edit, the one that was read"),
});

export type OfferInput = z.output<typeof offerSchema>;

export interface OfferedShow {
  id: string;
  slug: string;
  title: string;
}

export function listOffers(sql: Reader): Promise<Offer[]> {
  return sql<Offer[]>`select *, show_ids::text[] as show_ids from offers order by id`.execute();
}

export async function activeOffers(sql: Reader): Promise<Offer[]> {
  return (await listOffers(sql)).filter(({ active }) => active);
}

/** The active offers, and those of their shows that have a date on sale. For pages: it comes from the cache. */
export function offersOnSale({ cache, db }: Platform): Promise<{ offers: Offer[]; shows: OfferedShow[] }> {
  return cache.get(`${EVENTS_CACHE}offers`, { ttlMs: 60_000 }, async () => {
    const offers = await activeOffers(db.sql);
    const shows = offers.length === 0 ? [] : await db.sql<OfferedShow[]>`
      select id, slug, title from shows s where id = any(${offers.flatMap(({ showIds }) => showIds)}::uuid[])
        and exists (select from events where show_id = s.id and status = 'on_sale' and starts_at > now())
      order by title`;
    return { offers, shows: [...shows] };
  });
}

/** What staff can choose from: shows with a date to come, and those that are `chosen` already. */
export function showsToOffer(sql: Reader, chosen: string[]): Promise<OfferedShow[]> {
  return sql<OfferedShow[]>`
    select id, slug, title from shows s where id = any(${chosen}::uuid[])
      or exists (select from events where show_id = s.id and status <> 'cancelled' and starts_at > now())
    order by title, id`;
}

export async function getOffer(sql: Reader, id: string): Promise<Offer> {
  const offer = (await listOffers(sql)).find((each) => String(each.id) === id);
  if (!offer) throw notFound(msg("There is no such offer."));
  return offer;
}

/** Makes an offer, or changes the one with `id`. Orders keep the terms that they were sold on. */
export function saveOffer(
  { db, cache }: Platform,
  actor: Actor,
  input: OfferInput,
  id?: string,
): Promise<Offer> {
  return db.transaction({ actor }, async (tx) => {
    const before = id === undefined ? undefined : await getOffer(tx, id);
    const showIds = await findShows(tx, input.shows);
    const { name, active } = input;
    const steps = tx.json(checkSteps(input.steps, showIds.length));
    const [saved] = before
      ? await tx<{ id: number }[]>`
        update offers set name = ${name}, show_ids = ${showIds}::uuid[], steps = ${steps}, active = ${active},
          version = version + 1
        where id = ${before.id} and version = ${input.version ?? before.version} returning id`
      : await tx<{ id: number }[]>`
        insert into offers (name, show_ids, steps, active)
        values (${name}, ${showIds}::uuid[], ${steps}, ${active}) returning id`;
    if (!saved) {
      const text = msg("Somebody else has changed this offer. Open it again, and repeat your change.");
      throw new Refusal("conflict", "stale_version", text);
    }
    await cache.drop(tx, EVENTS_CACHE);
    return await getOffer(tx, String(saved.id));
  });
}

export function deleteOffer({ db, cache }: Platform, actor: Actor, id: string): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    await tx`delete from offers where id = ${(await getOffer(tx, id)).id}`;
    await cache.drop(tx, EVENTS_CACHE);
  });
}

async function findShows(tx: Tx, names: string[]): Promise<string[]> {
  const shows = await tx<{ id: string; slug: string }[]>`
    select id, slug from shows where id = any(${
    names.filter(isUuid)
  }::uuid[]) or slug = any(${names}::text[])`;
  const show = names.find((name) => !shows.some(({ id, slug }) => name === id || name === slug));
  if (show !== undefined) throw invalidField("shows", msg("There is no show called {show}.", { show }));
  return shows.map(({ id }) => id);
}

function checkSteps(given: OfferInput["steps"], showCount: number): OfferInput["steps"] {
  const steps = given.toSorted((a, b) => a.shows - b.shows);
  if (
    steps.slice(1).some((step, at) =>
      step.shows === steps[at].shows || step.percentOff <= steps[at].percentOff
    )
  ) {
    throw invalidField("steps", msg("Each step must have more shows and more off than the one before."));
  }
  const { shows } = steps.at(-1)!;
  if (shows <= showCount) return steps;
  throw invalidField("shows", msg("A step needs {shows} shows, so choose at least that many.", { shows }));
}
