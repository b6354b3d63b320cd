import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { releasePlaces } from "@/lib/inventory/ownership.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Order } from "./order.ts";

/** Kills tickets of a locked order and returns their places to sale. The money is the caller's to move. */
export async function voidTickets(
  tx: Tx,
  { inventory }: InventoryServices,
  order: Order,
  tickets: Ticket[],
  reason: string,
): Promise<void> {
  await tx`
    update tickets set status = 'void', void_reason = ${reason}
    where id = any(${tickets.map((ticket) => ticket.id)}::uuid[])`;
  const placeIds = tickets.map((ticket) => ticket.placeId);
  await releasePlaces(tx, inventory, { eventId: order.eventId, placeIds, owner: order.id });
}
