// A hold that has ended never lives again. Its seats go into a new one, whose id follows from the old one's, so
// that a second press finds the same hold and the old address leads to it.
import { hash } from "node:crypto";
import type { Event } from "@/lib/events/event.ts";
import { findHold, type Hold, isLive } from "@/lib/inventory/hold.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { eventOfHold, holdIdFor } from "@/lib/inventory/season_hold.ts";
import type { SeatRequest } from "@/lib/inventory/seat_request.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { passStillGood } from "@/lib/waiting_room/passes.ts";
import { holdSeats } from "./hold_seats.ts";

export function hasLapsed(hold: Hold): boolean {
  return !hold.orderId && !hold.firm && !isLive(hold);
}

/** What a browser's hold on an event is known by. */
export function browserHoldId(event: Event, secret: string): string {
  return holdIdFor(event, "basket", secret);
}

/** The secret of the hold that follows this one. */
export function secretAfter({ id }: Hold): string {
  return hash("sha256", `after ${id}`, "base64url");
}

/** The hold itself, or the last that took its seats again. */
export async function latestHold(platform: Platform, hold: Hold): Promise<Hold> {
  if (!hasLapsed(hold)) return hold;
  const nextId = browserHoldId(await eventOfHold(platform, hold), secretAfter(hold));
  const next = await findHold(platform.db.sql, nextId);
  return next ? await latestHold(platform, next) : hold;
}

/** Claims the places of a lapsed hold as any buyer would. `event` is what it was for, on today's terms. */
export async function holdAgain(
  services: InventoryServices,
  event: Event,
  lapsed: Hold,
  client: string,
): Promise<Hold | Refusal> {
  const passId = event.waitingRoom ? await passStillGood(services.db.sql, lapsed.passId) : null;
  const { hall } = await services.inventory.stockOf(event);
  const request = { ...samePlaces(hall, lapsed), presaleCode: lapsed.presaleCode ?? undefined };
  // The choice was allowed when it was made, and the buyer cannot move along from here.
  const asChosen = { ...event, avoidSingleSeats: false };
  const id = browserHoldId(event, secretAfter(lapsed));
  const result = await holdSeats(services, asChosen, request, { client, passId }, { id });
  return result instanceof Refusal ? result : result.hold;
}

/** One standing place is as good as another. */
function samePlaces(hall: Hall, { placeIds }: Hold): SeatRequest {
  const standing = placeIds.filter((id) => hall.has(id) && !hall.seat(id));
  return {
    seats: placeIds.filter((id) => !standing.includes(id)),
    standing: [...Map.groupBy(standing, (id) => hall.place(id).section)]
      .map(([section, ids]) => ({ section, count: ids.length })),
  };
}
