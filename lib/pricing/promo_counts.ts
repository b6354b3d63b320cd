// How much of their limits codes have spent. An order counts once against a code, however many nights it has.
import type { Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { type Promo, usedUp } from "./promo_use.ts";

/** What one night of an order takes of a code. */
interface PartUse {
  promoId: number | null;
  promoTickets: number;
}

interface OrderUse {
  testMode: boolean;
  parts: PartUse[];
}

interface Count {
  promoId: number;
  testMode: boolean;
  orders: number;
  tickets: number;
}

/** Counts an order against a locked code in memory, for the later orders of the same transaction. */
export function notePromoUse(promo: Promo, testMode: boolean, tickets: number): void {
  promo.ordersUsed++;
  promo.ticketsUsed += tickets;
  if (!testMode) return;
  promo.testOrdersUsed++;
  promo.testTicketsUsed += tickets;
}

/** Counts orders against their codes' limits, or refuses, after which the transaction must roll back. */
export async function takePromoUses(tx: Tx, orders: OrderUse[]): Promise<void> {
  // Sent together, since with single-use codes each order of a batch has its own.
  const added = await Promise.all(countsOf(orders).map((count) => add(tx, count)));
  if (added.includes(false)) throw usedUp();
}

/** Gives back the tickets of parts that end unpaid, and the order itself to a code that `staying` does not have. */
export async function returnPromoUses(tx: Tx, ending: OrderUse, staying: PartUse[]): Promise<void> {
  for (const count of countsOf([ending])) {
    const orders = staying.some(({ promoId }) => promoId === count.promoId) ? 0 : -1;
    await add(tx, { ...count, orders, tickets: -count.tickets });
  }
}

/** Counts test orders afresh for the codes that reach an event, after its own have been deleted. */
export async function recountTestUses(tx: Tx, eventId: number): Promise<void> {
  const promos = await tx<{ id: number }[]>`
    select p.id from promos p join events e on e.id = ${eventId}
    where test_orders_used > 0 and coalesce(p.event_id = e.id, p.show_id = e.show_id, true)
    order by p.id for no key update of p`;
  for (const { id } of promos) {
    await tx`
      update promos set orders_used = orders_used - test_orders_used + test.orders, test_orders_used = test.orders,
        tickets_used = tickets_used - test_tickets_used + test.tickets, test_tickets_used = test.tickets
      from (
        select count(distinct o.id) as orders, coalesce(sum(promo_tickets), 0) as tickets
        from order_parts p join orders o on o.id = p.order_id
        where promo_id = ${id} and o.test_mode and p.status not in ('cancelled', 'dropped')) as test
      where id = ${id}`;
  }
}

/** In id order, which is the order of the locks. */
function countsOf(orders: OrderUse[]): Count[] {
  const counts = new Map<string, Count>();
  for (const { testMode, parts } of orders) {
    if (parts.every(({ promoId }) => promoId === null)) continue;
    for (const [promoId, own] of Map.groupBy(parts, (part) => part.promoId)) {
      if (promoId === null) continue;
      const key = `${promoId} ${testMode}`;
      const count = counts.get(key) ?? { promoId, testMode, orders: 0, tickets: 0 };
      count.orders++;
      count.tickets += sum(own.map(({ promoTickets }) => promoTickets));
      counts.set(key, count);
    }
  }
  return [...counts.values()].sort((a, b) => a.promoId - b.promoId);
}

/** False if that would pass a limit. */
async function add(tx: Tx, { promoId, testMode, orders, tickets }: Count): Promise<boolean> {
  const ordersUsed = testMode ? tx`test_orders_used` : tx`orders_used - test_orders_used`;
  const ticketsUsed = testMode ? tx`test_tickets_used` : tx`tickets_used - test_tickets_used`;
  const { count } = await tx`
    update promos set orders_used = orders_used + ${orders}, tickets_used = tickets_used + ${tickets},
      test_orders_used = test_orders_used + ${testMode ? orders : 0},
      test_tickets_used = test_tickets_used + ${testMode ? tickets : 0}
    where id = ${promoId} and (${orders}::int <= 0 or coalesce(${ordersUsed} + ${orders} <= max_orders, true)
      and coalesce(${ticketsUsed} + ${tickets} <= max_tickets, true))`;
  return count > 0;
}
