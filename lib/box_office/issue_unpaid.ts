import { msg } from "@/lib/i18n/message.ts";
import { keepSeats, notUnpaid, seatsGone } from "@/lib/orders/confirm_order.ts";
import type { Order, OrderServices } from "@/lib/orders/order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { invalidField } from "@/lib/platform/refusal.ts";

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
