import { notOnSale } from "@/lib/events/on_sale.ts";
import { msg } from "@/lib/i18n/message.ts";
import { keepSeats, notUnpaid, seatsGone } from "@/lib/orders/confirm_order.ts";
import { type Order, type OrderServices, wantedEvents } from "@/lib/orders/order.ts";
import { openOrder, readOrder, requireWhole } from "@/lib/orders/read_order.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { tellOfAmendment } from "./booking_news.ts";

/** Staff let an invoiced booking have its tickets before its money comes. A repeat does nothing. */
export function issueTickets(services: OrderServices, actor: Actor, id: string): Promise<Order> {
  return services.db.transaction({ actor, idempotent: true }, async (tx) => {
    const { order, part, events } = await openOrder(tx, id);
    requireWhole(part);
    if (order.status === "pending" && order.issuedAt) return order;
    if (wantedEvents(order).some((id) => events.get(id)!.status === "cancelled")) {
      throw notOnSale("cancelled");
    }
    await issueUnpaid(tx, services, order);
    await tellOfAmendment(tx, services, id, "issued");
    return await readOrder(tx, id);
  });
}

/** Makes the tickets of a locked, invoiced booking valid. It is kept from then on, since its buyer has them. */
export async function issueUnpaid(tx: Tx, services: OrderServices, order: Order): Promise<void> {
  if (order.status !== "pending") throw notUnpaid();
  if (order.method !== "invoice") {
    throw invalidField(
      "issueTickets",
      msg("Only a booking on invoice can have its tickets before it is paid."),
    );
  }
  if (!await keepSeats(tx, services, order)) throw seatsGone();
  await tx`update tickets set status = 'valid' where order_id = ${order.id} and status = 'pending'`;
  await tx`update orders set issued_at = now(), keep = true, version = version + 1 where id = ${order.id}`;
}
