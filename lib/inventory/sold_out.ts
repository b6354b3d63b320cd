import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { countPlacesLeft } from "./places_left.ts";

/** Proving that a stadium is full reads all its places, so the answer is kept for a while. */
const TTL_MS = 15_000;

/** Those of the events that have nothing left. Held places may come back, so they count as left. */
export function findSoldOut(platform: Platform, eventIds: number[]): Promise<number[]> {
  return platform.cache.get(`${EVENTS_CACHE}sold-out/${eventIds}`, { ttlMs: TTL_MS }, async () => {
    const left = await countPlacesLeft(platform, eventIds, 0);
    return eventIds.filter((_, index) => left[index].remaining === 0);
  });
}
