import type { Event } from "@/lib/events/event.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { type ListedParty, type ListedPlace, listParties, type PartyList } from "./parties.ts";

/** `places` are its wheelchair places. */
export interface WheelchairParty extends ListedParty {
  companions: ListedPlace[];
}

export interface WheelchairList extends PartyList {
  items: WheelchairParty[];
  /** The hall's wheelchair places, booked or not. */
  capacity: number;
}

/** In the order of the plan, as an usher walks it. */
export async function listWheelchairs(
  platform: Platform,
  event: Event,
  after?: string,
): Promise<WheelchairList> {
  const { sql } = platform.db;
  const { wheelchairIds } = await getHall(platform, event.planId);
  const having = sql`bool_or(t.place_id = any(${wheelchairIds}::int[]))`;
  const list = await listParties(sql, event.id, { sort: "seat", after }, having);
  const accessible = new Set(wheelchairIds);
  const items = list.items.map((party) => ({
    ...party,
    places: party.places.filter(({ placeId }) => accessible.has(placeId)),
    companions: party.places.filter(({ placeId }) => !accessible.has(placeId)),
  })).sort((a, b) => a.places[0].placeId - b.places[0].placeId);
  return { ...list, items, capacity: wheelchairIds.length };
}
