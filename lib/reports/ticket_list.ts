import type { OrderTicket } from "@/lib/orders/order.ts";
import { confine } from "@/lib/orders/parts.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { invalidField } from "@/lib/platform/refusal.ts";

/** A ticket with its order's facts. The name and email are the holder's: the buyer's, or the friend's who has it. */
export interface ListedTicket extends OrderTicket {
  orderNumber: number;
  reference: string;
  name: string;
  email: string;
  currency: string;
  testMode: boolean;
  /** What has been paid for it and has not gone back. A ticket that was replaced has passed that on. */
  revenue: number;
}

const START = "0.0.00000000-0000-0000-0000-000000000000";

/** Every ticket of an event, void ones too, by order and then by place. One query a page, however deep. */
export async function listTickets(
  sql: Reader,
  eventId: number,
  after: string | null,
  size = 100,
): Promise<Paged<ListedTicket>> {
  const [, orderNumber, placeId, id = ""] = /^(\d{1,15})\.(\d{1,9})\.(.+)$/.exec(after ?? START) ?? [];
  if (!isUuid(id)) throw invalidField("after", msg("This is not a page of this list."));
  // Every part has a ticket, so these parts fill the page. `offset 0` keeps the look-ups on the index.
  const rows = await sql<ListedTicket[]>`
    select t.*, sold.price, sold.discount, sold.fee, sold.worth, p.number as order_number, o.reference, o.currency, o.test_mode,
      case when sold.held = 0 then 0
        when t.status = 'void' and exists (select from tickets where order_id = t.order_id and replaces = t.id) then 0
        when o.status <> 'pending' then sold.held
        else (select coalesce(sum(share), 0) from ledger where order_id = t.order_id and line = any(sold.lines))
      end as revenue,
      case when t.holder_key is null then o.name else coalesce(t.holder_name, '') end as name,
      case when t.holder_key is null then o.email else coalesce(t.holder_email, '') end as email
    from (
      select * from order_parts where event_id = ${eventId} and number >= ${Number(orderNumber)}::bigint
      order by number limit ${size + 2}
    ) as p, lateral (select * from orders where id = p.order_id offset 0) as o,
    lateral (select * from tickets where order_id = p.order_id and event_id = p.event_id offset 0) as t,
    lateral (
      select sum(amount) filter (where kind = 'ticket') as price, sum(discount) as discount,
        coalesce(sum(amount) filter (where kind = 'fee'), 0) as fee,
        coalesce(sum(worth) filter (where t.status <> 'void'), 0) as worth,
        sum(worth) as held, array_agg(number) as lines
      from lines where order_id = t.order_id and coalesce(parent, number) = t.line
    ) as sold
    where (p.number, t.place_id, t.id) > (${Number(orderNumber)}::bigint, ${
    Number(placeId)
  }::int, ${id}::uuid)
    order by p.number, t.place_id, t.id limit ${size + 1}`;
  return toPage(rows, size, (last) => `${last.orderNumber}.${last.placeId}.${last.id}`);
}

/** For staff confined to `eventIds`: each ticket with an order id that opens no more than those events. */
export async function confineTickets(
  sql: Reader,
  tickets: ListedTicket[],
  eventIds: number[] | null,
): Promise<ListedTicket[]> {
  if (!eventIds) return tickets;
  const allowedIds = new Map<string, string | undefined>();
  for (const order of await readOrders(sql, [...new Set(tickets.map((ticket) => ticket.orderId))])) {
    allowedIds.set(order.id, (await confine(sql, order, eventIds))?.id);
  }
  return tickets.flatMap((ticket) => {
    const orderId = allowedIds.get(ticket.orderId);
    return orderId ? { ...ticket, orderId } : [];
  });
}
