import { stadiumPlan } from "./stadium.ts";

const ORDERS_AN_EVENT = 2000;
const PRICE = 2500;
const FEE = 150;
const TICKET = PRICE + FEE;
/** What each ticket costs more after an exchange. */
const DEARER = 1000;

/**
 * SQL for release 0.1.0's tables, with triggers off: `count` orders of two tickets with fees. In each hundred,
 * five have a ticket refunded and two an amount, three are exchanged for three dearer ones, and ten are paid in
 * cash. One in 200 is disputed, and one in 500 has a refund that failed.
 */
export function releasedOrders(count: number): string {
  const plan = JSON.stringify(stadiumPlan(2 * ORDERS_AN_EVENT)).replaceAll("'", "''");
  return `
    create function pg_temp.id(event integer, seed text) returns uuid language sql immutable
      return (lpad(to_hex(event), 8, '0') || substr(md5(seed), 9))::uuid;

    insert into plans (data, place_count) values ('${plan}', ${2 * ORDERS_AN_EVENT});
    insert into venues (name, plan_id) values ('Arena', 1);
    insert into events (slug, venue_id, plan_id, title, artist, genre, description, starts_at, time_zone,
      duration_minutes, status, test_mode, currency, prices, tax_percent, booking_fee, hold_seconds, max_per_order,
      avoid_single_seats, waiting_room, admit_per_minute, allow_offline, offline_seat_limit, offline_hours,
      offline_instructions, allow_exchanges, allow_returns, allow_transfers, change_deadline_hours)
    select 'night-' || n, 1, 1, 'Night ' || n, '', '', '', now() + n * interval '1 day', 'Europe/Helsinki',
      120, 'on_sale', false, 'EUR', '[{"category": "*", "amount": ${PRICE}}]', 13.5, ${FEE}, 600, 10,
      true, false, 300, false, 50, 72, '', true, false, true, 0
    from generate_series(1, ${Math.ceil(count / ORDERS_AN_EVENT)}) as n;

    create temporary table sales on commit drop as
    select n, event, fate, pg_temp.id(event, 'order' || n) as id, n % ${ORDERS_AN_EVENT} * 2 as seats_before,
      now() - interval '1 day' - (${count} - n) * interval '2 minutes' as at,
      case fate when 'cash' then 'cash' else 'stripe' end as provider,
      case fate when 'cash' then pg_temp.id(event, 'order' || n)::text else 'pi_' || md5(n::text) end as ref,
      ${PRICE} + case fate when 'exchange' then ${DEARER} else 0 end as price,
      case fate when 'exchange' then ${2 * DEARER} else ${2 * TICKET} end as paid,
      case when fate in ('ticket refund', 'failed') then ${TICKET} when fate = 'part refund' then 500 end as back
    from generate_series(0, ${count - 1}) as n, lateral (select n / ${ORDERS_AN_EVENT} + 1 as event, case
      when n % 100 < 5 then 'ticket refund' when n % 100 < 7 then 'part refund' when n % 500 = 7 then 'failed'
      when n % 100 between 10 and 12 then 'exchanged' when n % 100 between 13 and 15 then 'exchange'
      when n % 200 = 20 then 'disputed' when n % 100 between 30 and 39 then 'cash' else 'kept' end as fate) as f;
    create temporary table trades on commit drop as
    select old.id as old_id, old.n as old_n, old.ref, new.id, new.event, new.at
    from sales old join sales new on new.n = old.n + 3 where old.fate = 'exchanged';

    insert into holds (id, event_id, place_ids, quoted_total, order_id, created_at, expires_at)
    select pg_temp.id(event, 'hold' || n), event, array[seats_before + 1, seats_before + 2], 2 * (price + ${FEE}), id,
      at, at + interval '10 minutes'
    from sales;

    insert into orders (id, event_id, number, reference, hold_id, status, channel, provider, test_mode, name, email,
      currency, tax_percent, total, refunded, owed, receipt_number, flag, created_at, paid_at)
    select id, event, n + 1, overlay(lpad(upper(to_hex(n)), 6, '0') placing '-' from 4 for 0),
      pg_temp.id(event, 'hold' || n), 'paid', case fate when 'cash' then 'box_office' else 'web' end, provider, false,
      'Buyer ' || n, 'buyer' || n || '@example.org', 'EUR', 13.5, 2 * (price + ${FEE}),
      case when fate like '% refund' then back else 0 end, case fate when 'failed' then back else 0 end, n + 1,
      case fate when 'failed' then 'A refund failed, so the buyer is still owed money.' end, at, at
    from sales;
    select setval('order_numbers', ${count}), setval('receipt_numbers', ${count});

    insert into tickets (id, event_id, order_id, place_id, section, "row", number, category, price_name, price,
      discount, fee, refunded, status, void_reason)
    select pg_temp.id(event, n || ' ' || seat), event, id, seats_before + seat, 'Stalls', (seats_before / 50)::text,
      (seats_before % 50 + seat)::text, 'Stalls', '', price, 0, ${FEE},
      case fate when 'part refund' then back / 2 when 'disputed' then ${TICKET} else 0 end,
      case when reason is null then 'valid' else 'void' end, reason
    from sales, generate_series(1, 2) as seat, lateral (select case when fate = 'exchanged' then 'exchanged'
      when fate in ('ticket refund', 'failed') and seat = 1 then 'refunded' end as reason) as r;

    insert into places (event_id, id, state, owner)
    select e.id, place, case when t.id is null then 'free' else 'sold' end, t.order_id
    from events e cross join generate_series(1, ${2 * ORDERS_AN_EVENT}) as place
    left join tickets t on (t.event_id, t.place_id, t.status) = (e.id, place, 'valid');

    insert into payments (id, order_id, amount, description, return_url, hook, hook_data, session_id, state, created_at)
    select gen_random_uuid(), s.id, paid, 'Night ' || s.event, 'https://tickets.example.org/orders/' || s.id,
      case when old_id is not null then 'exchange' end,
      case when old_id is null then 'null' else jsonb_build_object('fromOrderId', old_id, 'ticketIds',
        array[pg_temp.id(s.event, old_n || ' 1'), pg_temp.id(s.event, old_n || ' 2')]) end,
      'cs_' || md5(n::text), 'paid', s.at
    from sales s left join trades using (id) where provider = 'stripe';

    insert into exchanges (order_id, from_order_id, ticket_ids)
    select id, old_id, array[pg_temp.id(event, old_n || ' 1'), pg_temp.id(event, old_n || ' 2')] from trades;

    insert into refunds (id, order_id, event_id, provider, payment_ref, amount, reason, status, provider_ref, tries,
      actor, created_at)
    select pg_temp.id(event, 'refund' || n), id, event, provider, ref, back, 'staff',
      case fate when 'failed' then 'failed' else 'done' end, 're_' || md5(n::text), 1, 'clerk', at + interval '1 hour'
    from sales where back is not null;

    insert into reversals (provider, id, shares, undone)
    select provider, 'du_' || md5(n::text),
      jsonb_build_array(jsonb_build_object('orderId', id, 'amount', paid, 'offTickets', paid)), false
    from sales where fate = 'disputed';

    insert into ledger (event_id, order_id, kind, amount, provider, payment_ref, actor, created_at)
    select event, id, 'payment', paid, provider, ref, case fate when 'cash' then 'clerk' else '' end, at from sales
    union all select event, old_id, 'exchange', -${2 * TICKET}, 'stripe', ref, '', at from trades
    union all select event, id, 'exchange', ${2 * TICKET}, 'stripe', ref, '', at from trades
    union all select event, id, 'refund', -back, provider, ref, 'clerk', at + interval '1 hour' from sales
      where back is not null
    union all select event, id, 'refund_failed', back, provider, ref, '', at + interval '2 hours' from sales
      where fate = 'failed'
    union all select event, id, 'dispute', -paid, provider, ref, '', at + interval '3 hours' from sales
      where fate = 'disputed'
    order by 8`;
}
