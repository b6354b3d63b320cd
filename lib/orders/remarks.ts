import type { Translator } from "@/lib/i18n/translator.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { getGuides, remarksOn } from "@/lib/venues/guide.ts";
import type { Order } from "./order.ts";
import { eventsOf } from "./read_order.ts";

/** The order with its tickets' `remarks`, for showing them. Call it before a transaction, not inside one. */
export async function withRemarks(platform: Platform, t: Translator, order: Order): Promise<Order> {
  const guides = await getGuides(platform, await eventsOf(platform, order));
  const tickets = order.tickets.map((ticket) => ({
    ...ticket,
    remarks: remarksOn(t, guides.get(ticket.eventId), ticket.placeId),
  }));
  return { ...order, tickets };
}
