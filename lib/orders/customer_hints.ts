// What staff tell of an order's customer. `lib/customers` acts on it afterwards.
import { msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { OrderRow } from "./order.ts";

export async function noteChosenCustomer(tx: Tx, order: OrderRow, customerId: number): Promise<void> {
  const known = await tx`select from customers where id = ${customerId} for key share`;
  if (known.length === 0) {
    throw invalidField(
      "customerId",
      msg("There is no such customer. The record may have been merged or erased."),
    );
  }
  if (!order.testMode) await tx`insert into orders_to_link values (${order.id}, ${customerId})`;
}

export async function noteCorrectedBuyer(tx: Tx, order: OrderRow, { byBuyer = false } = {}): Promise<void> {
  if (order.testMode) return;
  await tx`
    insert into orders_to_link (order_id, corrected, by_buyer) values (${order.id}, true, ${byBuyer})
    on conflict (order_id) do update set corrected = true, by_buyer = orders_to_link.by_buyer or ${byBuyer}`;
}
