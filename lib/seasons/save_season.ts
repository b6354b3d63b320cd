import { checkPrices } from "@/lib/events/editing/event_row.ts";
import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE, getEvent } from "@/lib/events/find_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { shareEvents } from "@/lib/orders/read_order.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { violates } from "@/lib/platform/database_errors.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, invalidField, orRefusal, Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { readSeason } from "./find_season.ts";
import type { Season, SeasonInput } from "./season.ts";
import { hallOfNights, whyApart } from "./season_offer.ts";

export async function createSeason(platform: Platform, actor: Actor, input: SeasonInput): Promise<Season> {
  const nights = await checkedNights(platform, input, []);
  return await platform.db.transaction({ actor }, (tx) => insertSeason(tx, platform, input, nights));
}

export async function insertSeason(
  tx: Tx,
  { cache }: Platform,
  { slug, title, description, status, prices }: Omit<SeasonInput, "events">,
  nights: Event[],
): Promise<Season> {
  const { currency } = nights[nights.length - 1];
  const row = { slug, title, description, status, currency, prices: tx.json(prices) };
  const [{ id }] = await tx<{ id: number }[]>`
    insert into seasons ${tx({ ...row, demo: nights.every((night) => night.demo) })} returning id`
    .catch(explainConflict);
  await setNights(tx, id, nights);
  await cache.drop(tx, EVENTS_CACHE);
  return await readSeason(tx, id);
}

/** Those who have subscribed keep the nights that they bought, at the price that they paid. */
export async function updateSeason(
  platform: Platform,
  actor: Actor,
  season: Season,
  input: SeasonInput,
  version = season.version,
): Promise<Season> {
  const nights = await checkedNights(platform, input, season.nights);
  const { slug, title, description, status, prices } = input;
  const { currency } = nights[nights.length - 1];
  return await platform.db.transaction({ actor }, async (tx) => {
    const row = { slug, title, description, status, currency, prices: tx.json(prices), version: version + 1 };
    const { count } = await tx`update seasons set ${tx(row)} where id = ${season.id} and version = ${version}`
      .catch(explainConflict);
    if (count === 0) throw staleVersion();
    if (await setNights(tx, season.id, nights)) {
      await recordAct(tx, {
        action: "rescheduled",
        kind: "season",
        subject: title,
        details: { count: nights.length },
      });
    }
    await platform.cache.drop(tx, EVENTS_CACHE);
    return await readSeason(tx, season.id);
  });
}

/** Its performances stay, and so do test orders. */
export function deleteSeason({ db, cache }: Platform, actor: Actor, { id }: Season): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    const sold = await tx`
      select from lines l join orders o on o.id = l.order_id where l.season_id = ${id} and not o.test_mode limit 1`;
    if (sold.length > 0) {
      const text = msg("This season has real orders, so it can be taken off sale but not deleted.");
      throw new Refusal("conflict", "has_orders", text);
    }
    await tx`delete from seasons where id = ${id}`;
    await cache.drop(tx, EVENTS_CACHE);
  });
}

/** The soonest first. Those that the season `had` and that are over or cancelled need not fit the rest. */
export async function findNights(platform: Platform, slugs: string[], had: Event[]): Promise<Event[]> {
  const nights: Event[] = [];
  const current: Event[] = [];
  for (const slug of slugs) {
    const event = await orRefusal(() => getEvent(platform, slug));
    if (event instanceof Refusal) throw invalidField("events", msg("There is no event {slug}.", { slug }));
    if (nights.some(({ id }) => id === event.id)) {
      throw invalidField("events", msg("{slug} is named twice.", { slug }));
    }
    const isKept = had.some(({ id }) => id === event.id);
    if (event.status === "cancelled" && !isKept) {
      throw invalidField("events", msg("{slug} is cancelled.", { slug }));
    }
    nights.push(event);
    if (!isKept || (event.status !== "cancelled" && event.startsAt > new Date())) current.push(event);
  }
  const apart = whyApart(current);
  if (apart) throw invalidField("events", apart);
  return nights.sort((a, b) => +a.startsAt - +b.startsAt);
}

async function checkedNights(platform: Platform, input: SeasonInput, had: Event[]): Promise<Event[]> {
  const nights = await findNights(platform, input.events, had);
  checkPrices({ ...input, bookingFee: 0 }, await hallOfNights(platform, nights));
  return nights;
}

/** Whether that changed them. */
async function setNights(tx: Tx, seasonId: number, nights: Event[]): Promise<boolean> {
  const ids = [...(await shareEvents(tx, nights.map(({ id }) => id))).keys()];
  const gone =
    await tx`delete from season_nights where season_id = ${seasonId} and event_id <> all(${ids}::int[])`;
  const added = await tx`
    insert into season_nights (season_id, event_id) select ${seasonId}, unnest(${ids}::int[]) on conflict do nothing`;
  return gone.count + added.count > 0;
}

function explainConflict(error: unknown): never {
  if (!violates(error, "seasons_slug_key")) throw error;
  throw fieldRefusal(
    "conflict",
    "slug_taken",
    "slug",
    msg("Another season has this address. Choose another."),
  );
}
