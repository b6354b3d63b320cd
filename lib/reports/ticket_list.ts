import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";

/** A ticket with its order's facts. The name and email are the holder's: the buyer's, or the friend's who has it. */
export interface ListedTicket extends Ticket {
  orderNumber: number;
  reference: string;
  name: string;
  email: string;
  currency: string;
  testMode: boolean;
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
  // Every order has a ticket, so these orders fill the page. `offset 0` keeps the look-ups on the index.
  const rows = await sql<ListedTicket[]>`
    select t.*, o.number as order_number, o.reference, o.currency, o.test_mode,
      case when t.holder_key is null then o.name else coalesce(t.holder_name, '') end as name,
      case when t.holder_key is null then o.email else coalesce(t.holder_email, '') end as email
    from (
      select * from orders where event_id = ${eventId} and number >= ${Number(orderNumber)}::bigint
      order by number limit ${size + 2}
    ) as o, lateral (select * from tickets where order_id = o.id offset 0) as t
    where (o.number, t.place_id, t.id) > (${Number(orderNumber)}::bigint, ${
    Number(placeId)
  }::int, ${id}::uuid)
    order by o.number, t.place_id, t.id limit ${size + 1}`;
  return toPage(rows, size, (last) => `${last.orderNumber}.${last.placeId}.${last.id}`);
}
