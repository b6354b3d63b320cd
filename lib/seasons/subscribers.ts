import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";

/** An order that has seats of a season. */
export interface Subscriber {
  number: number;
  reference: string;
  name: string;
  email: string;
  phone: string;
  status: "pending" | "paid";
  testMode: boolean;
  currency: string;
  /** What its seats are still worth: their price, less nights that were refunded or exchanged. */
  worth: number;
  seats: (Labelled & { priceName: string })[];
}

export interface SeasonSales {
  seats: number;
  subscribers: number;
  paid: number;
  unpaid: number;
}

const PAGE_SIZE = 100;

/** Of orders that are paid or waiting to be. A seat counts while any of its nights has a ticket. */
export async function seasonSales(sql: Reader, seasonId: number): Promise<SeasonSales> {
  const [sales] = await sql<SeasonSales[]>`
    select count(distinct l.pass_id) as seats, count(distinct o.id) as subscribers,
      coalesce(sum(l.worth) filter (where o.status = 'paid'), 0) as paid,
      coalesce(sum(l.worth) filter (where o.status = 'pending'), 0) as unpaid
    from lines l join orders o on o.id = l.order_id
      join tickets t on t.order_id = l.order_id and t.line = l.number and t.status <> 'void'
    where l.season_id = ${seasonId}`;
  return sales;
}

/** The newest first. Each seat is the one that its pass has on most nights. */
export async function listSubscribers(
  sql: Reader,
  seasonId: number,
  after: string | null,
): Promise<Paged<Subscriber>> {
  const before = after === null ? null : serialId(after, msg("There is no such page."));
  const rows = await sql<Subscriber[]>`
    select o.number, o.reference, o.name, o.email, o.phone, o.status, o.test_mode, o.currency, own.worth, own.seats
    from (
      select * from orders
      where id in (select order_id from lines where season_id = ${seasonId}) and status in ('pending', 'paid')
        and (${before}::bigint is null or number < ${before})
      order by number desc offset 0
    ) o, lateral (
      select sum(worth) as worth, jsonb_agg(seat order by place_id) as seats from (
        select sum(l.worth) as worth, min(t.place_id) as place_id, mode() within group (order by
          jsonb_build_object('section', t.section, 'row', t."row", 'number', t.number, 'priceName', t.price_name)) as seat
        from lines l join tickets t on t.order_id = l.order_id and t.line = l.number and t.status <> 'void'
        where l.order_id = o.id and l.season_id = ${seasonId} group by l.pass_id
      ) as passes
    ) own
    where own.seats is not null order by o.number desc limit ${PAGE_SIZE + 1}`;
  return toPage(rows, PAGE_SIZE, ({ number }) => String(number));
}
