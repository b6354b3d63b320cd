-- How fast calls go to an outside service, over all processes. Nothing is lost if a crash empties it.
create unlogged table paces (
  name text primary key,
  -- When the next call may go.
  next_at timestamptz not null default '-infinity',
  -- After "too many": the rate that was then chosen, in calls a second, and when.
  slowed_to float8,
  slowed_at timestamptz
);

-- A pace that was slowed stays near that rate for some seconds, and then tries its way back ever faster.
create function pace_rate(pace paces, top float8) returns float8 language sql as $$
  select least(top, pace.slowed_to * exp(least(date_part('epoch', clock_timestamp() - pace.slowed_at) / 18, 2.5) ^ 3))
$$;

-- Reserves as many as `wanted` evenly spaced turns that begin within `horizon` seconds. While calls of the pace
-- `yields_to` are waiting, this one goes at a fifth of its rate.
create function take_turns(
  pace_name text, top float8, wanted integer, horizon float8, yields_to text,
  out turns integer, out wait float8, out rate float8
) language plpgsql as $$
declare
  pace paces;
  at timestamptz;
begin
  insert into paces (name) values (pace_name) on conflict do nothing;
  select * into pace from paces where name = pace_name for update;
  at = clock_timestamp();
  rate = pace_rate(pace, top);
  if exists (select from paces where name = yields_to and next_at > at) then rate = rate / 5; end if;
  wait = date_part('epoch', greatest(pace.next_at, at) - at);
  turns = greatest(0, least(wanted, floor((horizon - wait) * rate) + 1));
  update paces set next_at = at + make_interval(secs => wait + turns / rate) where name = pace_name and turns > 0;
end $$;

-- A card order waits its turn for a page to pay on, and its time to pay starts when that is ready.
alter table payment_requests
  -- The order's number, while it waits.
  add column turn bigint,
  -- A process is asking for its page. Past this, another may.
  add column asked_until timestamptz,
  add column pay_seconds integer not null default 600,
  -- What the provider said, if it would not make a page.
  add column rejection text,
  -- "voucher": the buyer has been told how to pay in a shop or a bank, and has yet to do so.
  drop constraint payments_state_check,
  add check (state in ('open', 'processing', 'voucher', 'paid', 'ended'));
create index on payment_requests (turn) where turn is not null;

update payment_requests r set pay_seconds = e.hold_seconds,
  turn = case when r.method <> 'offline' and r.session_id is null then o.number end
from orders o join events e on e.id = o.event_id where o.id = r.order_id and o.status = 'pending';

create or replace function check_payment_now() returns trigger language plpgsql as $$
begin
  update payment_requests set turn = null, check_at = case when check_at is not null then now() end
  where order_id = new.id and (check_at is not null or turn is not null);
  return null;
end $$;
