-- A code belongs to an event, to a show, or with neither to everything.
alter table promos alter column event_id drop not null,
  add column show_id uuid references shows on delete cascade,
  -- Of `amount_off`. Null for an event's own code, which follows the event.
  add column currency text,
  -- A row with a size stands for a batch, and cannot be typed. Its single-use codes are rows that name it.
  add column batch_size integer,
  add column batch_id integer references promos on delete cascade,
  -- How much of its use is by test orders. They and real ones each have the whole of its limits.
  add column test_orders_used integer not null default 0,
  add column test_tickets_used integer not null default 0,
  add check (event_id is null or show_id is null),
  drop constraint promos_code_key,
  add constraint promos_code_key unique nulls not distinct (code, event_id, show_id);
create index on promos (event_id);
create index on promos (show_id) where show_id is not null;
create index on promos (batch_id, id);

update promos p set test_orders_used = orders_used, test_tickets_used = tickets_used
from events e where e.id = p.event_id and e.test_mode;

create index on order_parts (promo_id) where promo_id is not null;

-- A presale code's holds may now be of any event.
drop index holds_event_id_presale_code_idx;
create index on holds (presale_code) where presale_code is not null;

call audit_table('promos', kind => 'promo code', subject => 'code', event => 'event_id',
  shown => 'code, (select title from shows where id = r.show_id) as show, batch_size, percent_off, amount_off,
    currency, presale, starts_at, ends_at, max_orders, max_tickets');
