import type { Reader } from "@/lib/platform/database.ts";

export interface StuckOrder {
  reference: string;
  eventId: number;
  eventTitle: string;
  /** A sentence for staff. */
  problem: string;
  since: Date;
}

const MAX_LISTED = 200;

/** Orders that will not come right by themselves, the oldest first. */
export function stuckOrders(sql: Reader): Promise<StuckOrder[]> {
  return sql<StuckOrder[]>`
    with problems (order_id, problem, since, rank) as (
      select id, 'The buyer is owed money that could not be sent back.', created_at, 1 from orders where owed > 0
      union all
      select order_id, 'A refund has not reached the payment provider.', created_at, 2 from refunds
      where status = 'queued' and created_at < now() - interval '15 minutes'
      union all
      select order_id, 'Money must be handed back to the buyer.', created_at, 3 from refunds
      where status = 'to_hand_back'
      union all
      select id, 'It is still pending after its deadline.', pay_by, 4 from orders
      where status = 'pending' and pay_by < now() - interval '10 minutes'
      union all
      select order_id, 'The provider has not said whether it was paid.', created_at, 5 from payments
      where check_at is not null and state = 'open' and created_at < now() - interval '3 hours'
      union all
      select id, flag, created_at, 6 from orders where flag is not null
    )
    select o.reference, o.event_id, e.title as event_title, p.problem, p.since
    from (select distinct on (order_id) * from problems order by order_id, rank) as p
    join orders o on o.id = p.order_id join events e on e.id = o.event_id
    order by p.since limit ${MAX_LISTED}`;
}
