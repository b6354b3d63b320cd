import type { Reader } from "@/lib/platform/database.ts";

/** An exchange of some tickets of an order, and the new order that it made. */
export interface Exchange {
  orderId: string;
  reference: string;
  /** As they were named. A reseating since then has not taken their lines out of the exchange. */
  ticketIds: string[];
  /** The old tickets are void, and the new order has taken their place. */
  done: boolean;
  /** The new order can still be paid in time. */
  waiting: boolean;
}

/** By the id of an order, or of a part of it. */
export function listExchanges(sql: Reader, id: string): Promise<Exchange[]> {
  return sql<Exchange[]>`
    select x.order_id, o.reference, x.ticket_ids::text[], x.settled or o.paid_at is not null as done,
      not x.settled and o.status = 'pending' and o.pay_by > clock_timestamp() as waiting
    from exchanges x join orders o on o.id = x.order_id
    where x.from_order_id = coalesce((select order_id from part_keys where id = ${id}), ${id}) order by x.id`;
}
