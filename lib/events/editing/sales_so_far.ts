import { forgetTestOrders } from "@/lib/orders/test_orders.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { recountTestUses } from "@/lib/pricing/promo_counts.ts";

export interface OrderCounts {
  real: number;
  test: number;
}

/** Orders of every status: even a cancelled one is part of the accounts. */
export async function countOrders(sql: Reader, ...eventIds: number[]): Promise<OrderCounts> {
  const [counts] = await sql<OrderCounts[]>`
    select count(distinct o.id) filter (where not test_mode) as real, count(distinct o.id) filter (where test_mode) as test
    from order_parts p join orders o on o.id = p.order_id where p.event_id = any(${eventIds}::int[])`;
  return counts;
}

/** Forgets a rehearsal, all but its places. The caller holds the event's lock. */
export async function deleteTestSales(tx: Tx, eventId: number): Promise<void> {
  await tx`delete from waitlist where event_id = ${eventId}`;
  await forgetTestOrders(tx, eventId);
  await recountTestUses(tx, eventId);
}
