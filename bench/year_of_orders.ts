import { referenceOf } from "@/lib/orders/reference.ts";
import type { Database } from "@/lib/platform/database.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { stadiumPlan } from "./stadium.ts";

const NIGHTS_A_SHOW = 10;
const FIRST_NAMES =
  "Ada Aino Björn Chloé Dmitri Eero Fatima Grace Hugo Ines Jukka Kofi Leena Mei Noah Olga Päivi";
const NAME_STARTS =
  "Ash Berg Black Brook Carl Dahl Eken Fair Gold Hall Iver Koski Lind Mäki Nord Oak Ros Strand Wood";
const NAME_ENDS =
  "berg by dal er field ford gren ham holm la ley man nen qvist son stein ström ton wall well wick worth y";

/** SQL for one of these words, chosen by the integer `by`. */
function oneOf(words: string, by: string): string {
  return `(string_to_array('${words}', ' '))[1 + (${by}) % ${words.split(" ").length}]`;
}

/**
 * Fills a migrated database that has no orders with `count` real ones, sold evenly over the 365 days before today.
 * Each has two tickets with fees, at two rates of tax, and a night sells for two months. Of a hundred, 80 are paid
 * online, 10 by terminal, 7 in cash and 3 by transfer, and five have a ticket refunded. There is a buyer for every
 * 2.5 orders, and a third have a phone number. Triggers are off meanwhile, which takes a superuser.
 */
export async function fillYearOfOrders(
  db: Database,
  count: number,
  ordersANight = 500,
  plan: Plan = stadiumPlan(3 * ordersANight),
): Promise<void> {
  const nights = Math.ceil(count / ordersANight);
  const seats = plan.seats.length;
  const venue = await createVenue(db, { label: "benchmark" }, { name: "Playhouse", plan });
  const references = Array.from({ length: count }, (_, index) => referenceOf(index + 1)).join(" ");
  await db.transaction({ statementTimeoutMs: 0 }, async (tx) => {
    await tx.unsafe(`
      set local session_replication_role = replica;
      set local work_mem = '64MB';
      ${programme(venue.id, nights)};
      ${sales(count, nights, ordersANight, references)};
      ${ORDERS};
      ${MONEY};
      ${DOCUMENTS};
      insert into places (event_id, id, state, owner)
      select n.event_id, place, case when t.id is null then 'free' else 'sold' end, t.order_id
      from nights n cross join generate_series(1, ${seats}) as place
      left join tickets t on (t.event_id, t.place_id, t.status) = (n.event_id, place, 'valid');
      select setval('order_numbers', ${count})`);
  });
  await db.transaction({ statementTimeoutMs: 0 }, (tx) => tx`analyze`);
}

function programme(venueId: number, nights: number): string {
  const fields = `title, artist, genre, description, time_zone, duration_minutes, test_mode, currency, prices,
    tax_percent, booking_fee, fee_tax_percent, hold_seconds, max_per_order, avoid_single_seats, waiting_room,
    admit_per_minute, allow_offline, offline_seat_limit, offline_hours, offline_instructions, allow_exchanges,
    allow_returns, allow_transfers, change_deadline_hours, allow_reentry`;
  return `
    create temporary table nights on commit drop as
    select night, nextval('events_id_seq')::int as event_id, 'production-' || night / ${NIGHTS_A_SHOW} as show,
      current_date + time '17:30' + (365 * (night + 1) / ${nights} - 305) * interval '1 day' as starts_at
    from generate_series(0, ${nights - 1}) as night;

    insert into shows (id, slug, venue_id, ${fields})
    select md5(show)::uuid, show, ${venueId}, initcap(show), '', ${
    oneOf("Drama Opera Comedy Dance", "ascii(md5(show))")
  },
      '', 'Europe/Helsinki', 120, false, 'EUR', '[{"category": "*", "name": "", "amount": 2500}]', 13.5, 150, 25.5, 600, 10,
      false, false, 300, false, 50, 72, '', true, false, true, 0, false
    from nights group by show;

    insert into events (id, slug, show_id, venue_id, plan_id, starts_at, status, ${fields})
    select event_id, 'night-' || event_id, s.id, venue_id, (select plan_id from venues where id = venue_id), starts_at,
      'on_sale', ${fields}
    from nights n join shows s on s.slug = n.show`;
}

/** Each of a night's orders is a little further ahead of it than the last, and all are then put in order of time. */
function sales(count: number, nights: number, ordersANight: number, references: string): string {
  return `
    create function pg_temp.id(event integer, seed text) returns uuid language sql immutable
      return (lpad(to_hex(event), 8, '0') || substr(md5(seed), 9))::uuid;

    create temporary table sales on commit drop as
    select n, reference, event_id, seats_before, pg_temp.id(event_id, 'order' || n) as id,
      pg_temp.id(event_id, 'payment' || n) as payment_id, abs(hashint8(n) / 2) % ${
    Math.ceil(count / 2.5)
  } as buyer,
      date_trunc('day', now()) - interval '366 days' + n * interval '364 days' / ${count} + interval '1 day' as at,
      case when n % 100 < 80 then 'stripe' when n % 100 < 90 then 'terminal' when n % 100 < 97 then 'cash'
        else 'offline' end as method,
      n % 100 < 5 as refunded
    from (
      select row_number() over (order by night + (k % ${ordersANight}) * ${nights} / ${
    6 * ordersANight
  }.0, k) as n,
        event_id, k % ${ordersANight} * 2 as seats_before
      from generate_series(0, ${count - 1}) as k join nights on night = k / ${ordersANight}
    ) as sold join string_to_table('${references}', ' ') with ordinality as r (reference, n) using (n) order by n;

    create temporary table sold (number, kind, parent, amount, tax_percent, tax) on commit drop as values
      (1, 'ticket', null::int, 2500, 13.5, 298), (2, 'fee', 1, 150, 25.5, 31),
      (3, 'ticket', null, 2500, 13.5, 297), (4, 'fee', 3, 150, 25.5, 30);
    analyze sales, sold`;
}

const ORDERS = `
  insert into orders (id, event_id, number, reference, hold_ids, status, channel, method, test_mode, name, email, phone,
    currency, total, created_at, paid_at)
  select id, event_id, n, reference, array[pg_temp.id(event_id, 'hold' || n)], 'paid',
    case method when 'stripe' then 'web' else 'box_office' end, method, false,
    ${oneOf(FIRST_NAMES, "buyer")} || ' ' || ${oneOf(NAME_STARTS, "buyer")} || ${oneOf(NAME_ENDS, "buyer")},
    'buyer' || buyer || '@example.org', case when buyer % 3 = 0 then '+35840' || 1000000 + buyer * 7 else '' end,
    'EUR', 5300, at, at
  from sales;

  insert into order_parts (order_id, event_id, number, status) select id, event_id, n, 'paid' from sales;

  insert into lines (order_id, number, event_id, kind, parent, amount, discount, tax_percent, tax, worth)
  select id, number, event_id, kind, parent, amount, 0, tax_percent, tax,
    case when refunded and number <= 2 then 0 else amount end
  from sales, sold order by n, number;

  insert into tickets (id, event_id, order_id, line, place_id, section, "row", number, category, price_name, status,
    void_reason)
  select pg_temp.id(event_id, n || ' ' || seat), event_id, id, 2 * seat - 1, seats_before + seat, 'Stalls',
    (seats_before / 50 + 1)::text, (seats_before % 50 + seat)::text, 'Stalls', '',
    case when refunded and seat = 1 then 'void' else 'valid' end, case when refunded and seat = 1 then 'refunded' end
  from sales, generate_series(1, 2) as seat`;

const MONEY = `
  insert into payments (id, order_ids, method, provider_ref, amount, created_at)
  select payment_id, array[id], method, case method when 'stripe' then 'pi_' || md5(n::text) end, 5300, at from sales;

  insert into refunds (id, order_id, event_id, payment_id, method, amount, reason, status, provider_ref, actor, created_at)
  select pg_temp.id(event_id, 'refund' || n), id, event_id, payment_id, method, 2650, 'staff', 'done',
    're_' || md5(n::text), 'clerk', at + interval '12 hours'
  from sales where refunded;

  insert into ledger (order_id, event_id, payment_id, line, kind, method, amount, share, tax, source, day, actor, created_at)
  select id, event_id, payment_id, number, e.kind, method, sign * amount, sign * amount, sign * tax,
    case when sign < 0 then pg_temp.id(event_id, 'refund' || n)::text end, (e.at at time zone 'Europe/Helsinki')::date,
    case when sign < 0 or method <> 'stripe' then 'clerk' else '' end, e.at
  from sales s, sold, lateral (values ('payment', 1, s.at), ('refund', -1, s.at + interval '12 hours')) as e (kind, sign, at)
  where sign > 0 or (refunded and number <= 2) order by e.at, number`;

const DOCUMENTS = `
  with versions as materialized (select event_id, event_version(event_id) as version from nights),
    seller as materialized (select seller_version() as id)
  insert into documents (order_id, issued_at, position, number, seller_version, test_mode, kind, event_versions, language,
    name, email, reason, lines)
  select s.id, d.at, position, row_number() over (partition by d.kind order by n), (select id from seller), false, d.kind,
    array[v.version], language, name, email, reason, lines
  from sales s join orders o using (id) join versions v on v.event_id = s.event_id, lateral (values
    (1, 'receipt', s.at, null, null),
    (2, 'credit_note', s.at + interval '12 hours', 'refund',
      (select jsonb_agg(document_line(number, -amount, -tax)) from sold where number <= 2))
  ) as d (position, kind, at, reason, lines)
  where position = 1 or refunded;

  insert into document_series (test_mode, kind, last_number)
  select false, kind, max(number) from documents where not test_mode group by kind
  on conflict (test_mode, kind) do update set last_number = excluded.last_number`;
