// Tickets that the old system has cancelled, or been paid for, since they were imported.
import { mayBePaidElsewhere, payElsewhere } from "@/lib/box_office/paid_elsewhere.ts";
import { liveTickets, type OrderTicket } from "@/lib/orders/order.ts";
import { type OpenOrder, openOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import { voidAsCancelledElsewhere } from "@/lib/refunds/refunded_elsewhere.ts";

/** What has become of an imported ticket that has not been given up. */
export interface Whereabouts {
  ticketId: string;
  /** The order that it was imported into, and its line there. */
  orderId: string;
  line: number;
  oldNumber: string;
  /** Of the order that holds it now, as is all that follows. */
  reference: string;
  name: string;
  isMoved: boolean;
  isUnpaid: boolean;
  startsAt: Date;
  timeZone: string;
}

/** An exchange does not say which new ticket is which old one, so any of its tickets counts. */
export function findWhereabouts(sql: Reader, ticketIds: string[]): Promise<Whereabouts[]> {
  return sql<Whereabouts[]>`
    select t.id as ticket_id, t.order_id, t.line, first.imported_as as old_number, o.reference, o.name,
      o.id <> t.order_id as is_moved, o.status = 'pending' as is_unpaid, e.starts_at, e.time_zone
    from tickets t join orders first on first.id = t.order_id
    cross join lateral (
      with recursive own as (select * from tickets where (order_id, line) = (t.order_id, t.line)),
      later as (
        select order_id from exchanges
        where from_order_id = t.order_id and ticket_ids && array(select id from own where void_reason = 'exchanged')
        union select x.order_id from later join exchanges x on x.from_order_id = later.order_id)
      select order_id, event_id, 0 as rank from own where status <> 'void'
      union all select order_id, n.event_id, 1 from later join tickets n using (order_id) where n.status <> 'void'
      order by rank limit 1) as held
    join orders o on o.id = held.order_id join events e on e.id = held.event_id
    where t.id = any(${ticketIds}::uuid[])`;
}

export function voidCancelledSince(services: PaymentServices, actor: Actor, ids: string[]): Promise<void> {
  return byOrder(services, actor, ids, (tx, open, own) => voidAsCancelledElsewhere(tx, services, open, own));
}

/** A booking of which only some tickets were paid for is left to staff, who know the amount. */
export function settlePaidSince(services: PaymentServices, actor: Actor, ids: string[]): Promise<void> {
  return byOrder(services, actor, ids, async (tx, { order }, own) => {
    if (!mayBePaidElsewhere(order) || own.length < liveTickets(order).length) return;
    await payElsewhere(tx, services, order, order.due);
  });
}

/** Works on the live tickets that stand for these imported ones in their own orders. A repeat finds none. */
async function byOrder(
  { db }: PaymentServices,
  actor: Actor,
  ticketIds: string[],
  work: (tx: Tx, open: OpenOrder, tickets: OrderTicket[]) => Promise<void>,
): Promise<void> {
  const found = (await findWhereabouts(db.sql, ticketIds)).filter(({ isMoved }) => !isMoved);
  for (const [orderId, own] of Map.groupBy(found, ({ orderId }) => orderId)) {
    const lines = new Set(own.map(({ line }) => line));
    await db.transaction({ actor }, async (tx) => {
      const open = await openOrder(tx, orderId);
      const tickets = liveTickets(open.order).filter(({ line, eventId }) =>
        lines.has(line) && open.events.get(eventId)!.status !== "cancelled"
      );
      if (tickets.length > 0) await work(tx, open, tickets);
    });
  }
}
