import type { SeasonEvent } from "@/lib/events/season_event.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type PriceRange, priceRange } from "@/lib/pricing/price_range.ts";
import { currentSeasons } from "./find_season.ts";
import { findSeasonOffer } from "./season_offer.ts";

export interface ListedSeason {
  offer: SeasonEvent;
  price: PriceRange | null;
}

/** The published seasons that can still be joined, or only those with a night left of this show. */
export async function listedSeasons(platform: Platform, showId?: string): Promise<ListedSeason[]> {
  const listed: ListedSeason[] = [];
  for (const season of await currentSeasons(platform)) {
    const offer = await findSeasonOffer(platform, season);
    const nights = offer?.season.nights ?? [];
    if (!offer || nights.some(({ status }) => status === "draft")) continue;
    if (showId && !nights.some((night) => night.showId === showId)) continue;
    listed.push({ offer, price: await priceRange(platform, [offer]) });
  }
  return listed;
}
