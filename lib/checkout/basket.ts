import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { eventOfHold, rowsOf } from "@/lib/inventory/season_hold.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";

export const MAX_HOLDS = 20;

/** One hold of a basket. */
export interface BasketItem {
  hold: Hold;
  event: Event;
  hall: Hall;
  /** For a season, which `event` then stands for. */
  nights?: BasketItem[];
}

/** It reads the cache, so call it before a transaction, not inside one. */
export function loadBasket(platform: Platform, holds: Hold[]): Promise<BasketItem[]> {
  return Promise.all(holds.map(async (hold) => {
    const event = await eventOfHold(platform, hold);
    const rows = rowsOf(hold).filter(({ eventId }) => event.season?.nights.some(({ id }) => id === eventId));
    const nights = event.season && await loadBasket(platform, rows);
    return { hold, event, hall: await getHall(platform, event.planId), nights };
  }));
}

/** Why these events cannot be in one order, or null. */
export function whyMixed([first, ...others]: Event[]): Refusal | null {
  const text = others.some(({ currency }) => currency !== first.currency)
    ? msg("These events are sold in different currencies, so they need an order each.")
    : others.some(({ testMode }) => testMode !== first.testMode) &&
      msg("Test tickets and real ones cannot be in one order.");
  return text ? new Refusal("invalid", "mixed_basket", text) : null;
}
