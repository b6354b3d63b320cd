import { msg } from "@/lib/i18n/message.ts";
import { keptCompanions } from "@/lib/inventory/companion_seats.ts";
import type { OrderTicket } from "@/lib/orders/order.ts";
import { eventsOf, getOrder } from "@/lib/orders/read_order.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { placeName } from "@/lib/venues/place_label.ts";

/**
 * Refuses to take back a wheelchair place whose kept companion seat the order would still have, since that seat
 * would then have been sold without it. It reads plans, so call it before a transaction, not inside one.
 */
export async function checkCompanionsLeave(
  platform: Platform,
  orderId: string,
  ticketIds: string[],
): Promise<void> {
  const order = await getOrder(platform.db, orderId);
  for (const event of await eventsOf(platform, order)) {
    const kept = event.keepCompanionSeats && keptCompanions(event, await getHall(platform, event.planId));
    if (!kept) continue;
    const valid = order.tickets.filter(({ eventId, status }) => eventId === event.id && status === "valid");
    const isLeaving = ({ id }: OrderTicket): boolean => ticketIds.includes(id);
    for (const ticket of valid.filter((ticket) => !isLeaving(ticket))) {
      const beside = valid.filter(({ placeId }) => kept.get(ticket.placeId)?.includes(placeId));
      if (beside.length === 0 || !beside.every(isLeaving)) continue;
      const text = msg(
        "{seat} is a companion seat, and goes with its wheelchair place. Choose both tickets, or contact the box office.",
        { seat: placeName(ticket) },
      );
      throw new Refusal("conflict", "companion_seat", text);
    }
  }
}
