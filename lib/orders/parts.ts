// Seeing only what an order has of some events.
import { totalOf } from "@/lib/ledger/balances.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { assembleOrder, ofEvents, type Order, type OrderStatus, type Part } from "./order.ts";

/**
 * The order as if it had only these events, or itself if it has no others. It keeps the id that opens all
 * of it, unless another is given.
 */
export function partOf(order: Order, eventIds: number[], id = order.id): Order {
  const parts = ofEvents(order.parts, eventIds);
  if (parts.length === order.parts.length && id === order.id) return order;
  const own = <Item extends { eventId: number }>(items: Item[]): Item[] =>
    ofEvents(items, eventIds).map((item) => ({ ...item, orderId: id }));
  const lines = own(order.lines);
  // A hold and a payment page both lead to the whole order.
  const row = {
    ...order,
    id,
    holdIds: [],
    paymentUrl: null,
    eventId: parts[0].eventId,
    status: statusOf(parts),
    total: totalOf(lines),
  };
  return assembleOrder(row, {
    parts: own(parts),
    lines,
    entries: own(order.entries),
    tickets: own(order.tickets),
  }, false);
}

/** One for each of its events. */
export function eachPart(order: Order): Order[] {
  return order.eventIds.map((eventId) => partOf(order, [eventId]));
}

function statusOf(parts: Part[]): OrderStatus {
  const statuses = ["pending", "paid", "refunded"] as const;
  return statuses.find((status) => parts.some((part) => part.status === status)) ?? "cancelled";
}

/**
 * What staff who are confined to `eventIds` may have of an order: null if nothing, and otherwise their
 * part, under an id that opens no more than that. Null `eventIds` confine nobody.
 */
export async function confine(sql: Reader, order: Order, eventIds: number[] | null): Promise<Order | null> {
  const allowed = order.eventIds.filter((id) => eventIds?.includes(id) ?? true).sort((a, b) => a - b);
  if (allowed.length === 0) return null;
  if (allowed.length === order.eventIds.length) return order;
  const key = derivedId(allowed[0], "part", order.id, ...allowed);
  await sql`
    insert into part_keys (id, order_id, event_ids)
    select ${key}, id, ${allowed}::int[] from orders
    where id = coalesce((select order_id from part_keys where id = ${order.id}), ${order.id})
    on conflict do nothing`;
  return partOf(order, allowed, key);
}
