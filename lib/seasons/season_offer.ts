import { type Event, labelledTitle, salesState } from "@/lib/events/event.ts";
import { type SeasonEvent, seasonEvent } from "@/lib/events/season_event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { pricesFor } from "@/lib/pricing/season_shares.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import type { Season } from "./season.ts";

/** A rush asks for one season, whose offer changes only when a night goes by. */
const offers = new WeakMap<Season, SeasonEvent>();

/** The nights that whoever joins now gets. One whose own sales have not opened is among them. */
export function nightsLeft({ nights }: Season, nowMs = Date.now()): Event[] {
  return nights.filter((night) =>
    night.startsAt.getTime() > nowMs && !["cancelled", "closed"].includes(salesState(night, nowMs))
  );
}

/** Why these nights cannot be in one order, or null. */
export function whyApart(nights: Event[], currency = nights[0]?.currency): Message | null {
  const [first] = nights;
  if (nights.some((night) => night.venueId !== first.venueId)) {
    return msg("A season's performances must all be at one venue.");
  }
  if (nights.some((night) => night.currency !== currency)) {
    return msg("A season's performances must all be sold in {currency}.", { currency });
  }
  return nights.some((night) => night.testMode !== first.testMode)
    ? msg("A season's performances must all be live, or all be in test mode.")
    : null;
}

/** For staff: what about its nights keeps a season from being sold online, or null. */
export function whyHeldUp(season: Season): Message | null {
  const nights = nightsLeft(season);
  const stopped = nights.find(({ status }) => status !== "on_sale");
  if (!stopped) return whyApart(nights, season.currency);
  const title = labelledTitle(stopped);
  return stopped.status === "draft"
    ? msg("{title} is still a draft. Publish it: its own sales can open later.", { title })
    : msg("Sales for {title} are paused.", { title });
}

/** For staff: a waiting room lets nobody through before its night's own sales open, subscribers included. */
export function whyQueued(season: Season): Message | null {
  const queued = nightsLeft(season).filter(({ waitingRoom }) => waitingRoom);
  if (queued.length === 0 || queued.some((night) => salesState(night) !== "not_yet")) return null;
  return msg(
    "The waiting room of {title} lets nobody through until its own sales open. To sell the season before then, " +
      "switch it off for now.",
    { title: labelledTitle(queued[0]) },
  );
}

/** The season as the one event that is on offer now, at the price of the nights that are left. Null if none is. */
export async function findSeasonOffer(platform: Platform, season: Season): Promise<SeasonEvent | null> {
  const nights = nightsLeft(season);
  if (nights.length === 0) return null;
  const known = offers.get(season);
  if (known?.season.nights.length === nights.length) return known;
  const whole = seasonEvent(season, nights);
  const { categories } = await getHall(platform, whole.planId);
  const offer: SeasonEvent = {
    ...whole,
    description: season.description,
    prices: pricesFor(season.prices, categories, season.nights, nights),
    status: season.status === "on_sale" && whyHeldUp(season) ? "paused" : season.status,
  };
  offers.set(season, offer);
  return offer;
}

/** Give it to whatever takes an event: `holdPlaces`, `stockOf` or the seat map. */
export async function getSeasonOffer(platform: Platform, season: Season): Promise<SeasonEvent> {
  const offer = await findSeasonOffer(platform, season);
  if (offer) return offer;
  throw new Refusal("conflict", "not_on_sale", msg("This season has no performances left to sell."));
}

/** The plan that a season of these nights shows, and whose categories it prices. */
export function hallOfNights(platform: Platform, nights: Event[]): Promise<Hall> {
  return getHall(platform, seasonEvent({ id: 0, slug: "", title: "", prices: [] }, nights).planId);
}
