import { msg } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

export type Mover = Actor & { eventIds?: number[] | null };

/** Venues span events, so staff who are confined to some have no say in them. */
export function requireMayMove({ eventIds }: Mover, event: Event, venueId = event.venueId): void {
  if (!eventIds || venueId === event.venueId) return;
  const message = msg("Only staff who work on all events can move one to another venue.");
  throw new Refusal("forbidden", "forbidden", message);
}
