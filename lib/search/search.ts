import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE, selectEvents } from "@/lib/events/find_event.ts";
import type { Show } from "@/lib/events/show.ts";
import { findSoldOut } from "@/lib/inventory/sold_out.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type Priced, type PriceRange, priceRange } from "@/lib/pricing/price_range.ts";
import { filtered, upcoming } from "./conditions.ts";
import { countFacets, type Facets } from "./facets.ts";
import { type ParsedQuery, parseQuery } from "./parse_query.ts";
import { bestMatches, soonestFirst, type Unit } from "./matches.ts";
import type { Search } from "./search_input.ts";

export interface Found<Item> extends Paged<Item> {
  capped: boolean;
}

/** A show: the performance that stands for it, and the run of dates that pass the filters. */
export interface ListedShow {
  event: Event;
  show: Pick<Show, "slug" | "title" | "artist" | "genre" | "imageId">;
  /** Over all those dates. */
  price: PriceRange | null;
  dates: number;
  firstStartsAt: Date;
  lastStartsAt: Date;
}

export interface Listing extends Found<ListedShow> {
  facets: Facets;
  /** The ids of the listed events that have no place left. */
  soldOut: number[];
}

const SHOWS_A_PAGE = 24;
const NOTHING = { items: [], next: null, capped: false };
const NO_FACETS = { choices: [], capped: false };

/** Published events that are still to come: the best match first, or without words the soonest. */
export function searchEvents(
  platform: Platform,
  search: Search,
  unit: Unit,
  size: number,
): Promise<Found<Event>> {
  return withParsedQuery(platform, search, (tx, parsed) => findEvents(tx, search, parsed, unit, size));
}

/** A page of the programme, with the counts for its filters. */
export async function listShows(platform: Platform, search: Search): Promise<Listing> {
  const listing = await withParsedQuery(platform, search, async (tx, parsed) => {
    const [found, facets] = await Promise.all([
      findEvents(tx, search, parsed, "show", SHOWS_A_PAGE),
      parsed ? countFacets(tx, search, parsed) : NO_FACETS,
    ]);
    return { ...found, items: await withDates(tx, search, found.items), facets };
  });
  const soldOut = await findSoldOut(platform, listing.items.map(({ event }) => event.id));
  const items: ListedShow[] = [];
  for (const { priceLists, ...item } of listing.items) {
    items.push({ ...item, price: await priceRange(platform, [item.event, ...priceLists]) });
  }
  return {
    ...listing,
    items,
    soldOut,
    facets: search.q ? listing.facets : await programmeFacets(platform, search),
  };
}

/** These count the whole programme, and are the same for every visitor. */
function programmeFacets({ cache, db }: Platform, search: Search): Promise<Facets> {
  const key = `${EVENTS_CACHE}facets/${search.date}/${search.venue}/${search.genre}`;
  const load = (): Promise<Facets> =>
    db.transaction({ snapshot: true }, (tx) => countFacets(tx, search, null));
  return cache.get(key, { ttlMs: 30_000 }, load);
}

function withParsedQuery<T>(
  { db }: Platform,
  search: Search,
  work: (tx: Tx, parsed: ParsedQuery | null) => Promise<T>,
): Promise<T> {
  return db.transaction({ snapshot: true, byIndex: true, statementTimeoutMs: 3_000 }, async (tx) => {
    // A rare word is best found by its index and a common one by walking the dates, so no plan suits both.
    const [, parsed] = await Promise.all([
      tx`set local plan_cache_mode = force_custom_plan`.execute(),
      search.q ? parseQuery(tx, search.q) : null,
    ]);
    return await work(tx, parsed);
  });
}

async function findEvents(
  tx: Tx,
  search: Search,
  parsed: ParsedQuery | null,
  unit: Unit,
  size: number,
): Promise<Found<Event>> {
  if (search.q && !parsed) return NOTHING;
  const { items: ids, ...rest } = parsed
    ? await bestMatches(tx, search, parsed, unit, size)
    : await soonestFirst(tx, search, unit, size);
  if (ids.length === 0) return NOTHING;
  const order = tx`where e.id = any(${ids}::int[]) order by array_position(${ids}::int[], e.id)`;
  return { ...rest, items: [...await selectEvents(tx, order)] };
}

type Run = Omit<ListedShow, "price"> & { priceLists: Priced[] };

async function withDates(tx: Tx, search: Search, events: Event[]): Promise<Run[]> {
  if (events.length === 0) return [];
  const runs = await tx<(Omit<Run, "event" | "show"> & Run["show"] & { id: string })[]>`
    select s.id, s.slug, s.title, s.artist, s.genre, s.image_id, count(*) as dates,
      min(e.starts_at) as first_starts_at, max(e.starts_at) as last_starts_at,
      jsonb_agg(distinct jsonb_build_object(
        'prices', e.prices, 'bookingFee', e.booking_fee, 'currency', e.currency, 'planId', e.plan_id)) as price_lists
    from (
      select event_id from search_entries
      where show_id = any(${events.map(({ showId }) => showId)}::uuid[]) and ${upcoming(tx)} and ${
    filtered(tx, search)
  }
    ) listed join events e on e.id = listed.event_id join shows s on s.id = e.show_id
    group by s.id`;
  return events.map((event) => {
    const { dates, firstStartsAt, lastStartsAt, priceLists, ...show } = runs.find(({ id }) =>
      id === event.showId
    )!;
    return { event, show, dates, firstStartsAt, lastStartsAt, priceLists };
  });
}
