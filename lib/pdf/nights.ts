import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** The order's performances, the earliest first. */
export async function nightsOf(platform: Platform, order: Order): Promise<Event[]> {
  const ids = new Set([order.eventId, ...order.tickets.map((ticket) => ticket.eventId)]);
  const events = await Promise.all([...ids].map((id) => getEventById(platform, id)));
  return events.sort((a, b) => a.startsAt.getTime() - b.startsAt.getTime() || a.id - b.id);
}
