import type { Event } from "@/lib/events/event.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { type Quote, quote } from "@/lib/pricing/quote.ts";
import { getHall, type Hall } from "@/lib/venues/hall.ts";
import { alreadyOrdered, getHold, type Hold, holdExpired, isLive } from "./hold.ts";
import { eventOfHold } from "./season_hold.ts";

export interface LiveHold {
  event: Event;
  hall: Hall;
  hold: Hold;
  /** At today's standard prices. */
  quote: Quote;
}

/** A hold that can still be changed or checked out, or the reason why not. */
export async function getLiveHold(platform: Platform, id: string): Promise<LiveHold> {
  const hold = await getHold(platform.db.sql, id);
  if (!isLive(hold)) throw hold.orderId ? alreadyOrdered() : holdExpired();
  const event = await eventOfHold(platform, hold);
  const hall = await getHall(platform, event.planId);
  return { event, hall, hold, quote: quote(event, hold.placeIds.map((placeId) => hall.place(placeId))) };
}
