import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { countPlacesLeft } from "./places_left.ts";

export type Availability = "plenty" | "few" | "none";

const TTL_MS = 5_000;
/** "Few" is a tenth of the house, and never more than this. So counting can stop early. */
const MOST_OF_FEW = 50;

export function availabilityOf(remaining: number, placeCount: number): Availability {
  if (remaining === 0) return "none";
  return remaining <= Math.min(placeCount / 10, MOST_OF_FEW) ? "few" : "plenty";
}

/** How much is left of each event, in the same order. Held places may come back, so they count as left. */
export function findAvailability(platform: Platform, eventIds: number[]): Promise<Availability[]> {
  return platform.cache.get(`${EVENTS_CACHE}availability/${eventIds}`, { ttlMs: TTL_MS }, async () => {
    const rows = await countPlacesLeft(platform, eventIds, MOST_OF_FEW);
    return rows.map(({ remaining, placeCount }) => availabilityOf(remaining, placeCount));
  });
}
