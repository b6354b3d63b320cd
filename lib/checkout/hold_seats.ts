import type { Event } from "@/lib/events/event.ts";
import { performancesOf } from "@/lib/events/season_event.ts";
import { WAITLIST_FIRST } from "@/lib/inventory/claim.ts";
import { type Asker, type Granted, holdPlaces, type KnownHold } from "@/lib/inventory/hold_places.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { SeatRequest } from "@/lib/inventory/seat_request.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { serveWaitlist } from "@/lib/waitlist/serve.ts";

/** `holdPlaces` for a buyer. Where a waiting party comes first, it gets its offer, and the buyer what is left. */
export async function holdSeats(
  services: InventoryServices,
  event: Event,
  request: SeatRequest,
  buyer: Exclude<Asker, "staff">,
  known?: KnownHold,
): Promise<Granted | Refusal> {
  const result = await holdPlaces(services, event, request, buyer, known);
  if (result !== WAITLIST_FIRST) return result;
  for (const night of performancesOf(event)) await serveWaitlist(services, night);
  return await holdPlaces(services, event, request, buyer, known);
}
