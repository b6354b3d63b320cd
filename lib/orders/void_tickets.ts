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
  await releasePlaces(tx, inventory, tickets, order.id);
}

/** Staff edits that were begun before this will conflict. */
export async function touchOrder(tx: Tx, { id }: Order): Promise<void> {
  await tx`update orders set version = version + 1 where id = ${id}`;
}
