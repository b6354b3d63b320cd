-- Such as "Gala" or "Captioned".
alter table events add column label text not null default '';
alter table events add column allow_reentry boolean not null default false;
-- A date differs from its show wherever their values do. These fields stay its own even while the show has the
-- same value, so that a gala keeps its price when the show's passes through it.
alter table events add column own_fields text[] not null default '{}';

-- What the performances of a show start from. A column that has a namesake in events is filled from it.
create table shows (
  id uuid primary key,
  slug text not null constraint shows_slug_key unique,
  version integer not null default 1,
  -- Null once the venue is deleted, which every date has then left.
  venue_id integer references venues on delete set null,
  image_id uuid references images on delete set null,
  title text not null,
  artist text not null,
  genre text not null,
  description text not null,
  time_zone text not null,
  duration_minutes integer not null,
  test_mode boolean not null,
  sales_open_at timestamptz,
  currency text not null,
  prices jsonb not null,
  tax_percent numeric not null,
  booking_fee bigint not null,
  fee_tax_percent numeric,
  hold_seconds integer not null,
  max_per_order integer not null,
  avoid_single_seats boolean not null,
  waiting_room boolean not null,
  admit_per_minute integer not null,
  allow_offline boolean not null,
  offline_seat_limit integer not null,
  offline_hours integer not null,
  offline_instructions text not null,
  allow_exchanges boolean not null,
  allow_returns boolean not null,
  allow_transfers boolean not null,
  change_deadline_hours integer not null,
  allow_reentry boolean not null,
  -- From each date's start, on the venue's clock. Negative is before it.
  sales_close_minutes integer,
  checkin_opens_minutes integer,
  checkin_closes_minutes integer
);
create index on shows (venue_id);
create index on shows (image_id) where image_id is not null;

create table earlier_show_slugs (
  slug text collate "C" primary key,
  show_id uuid not null references shows on delete cascade
);
create index on earlier_show_slugs (show_id);

create function keep_earlier_show_slug() returns trigger language plpgsql as $$
begin
  delete from earlier_show_slugs where slug = new.slug;
  insert into earlier_show_slugs values (old.slug, new.id)
  on conflict (slug) do update set show_id = excluded.show_id;
  return null;
end $$;
create trigger keep_earlier_show_slug after update of slug on shows
  for each row when (old.slug <> new.slug) execute function keep_earlier_show_slug();

create function minutes_from_start(at timestamptz, starts_at timestamptz, zone text) returns integer
language plpgsql stable strict as $$
begin
  zone = search_zone(zone);
  return round(extract(epoch from (at at time zone zone) - (starts_at at time zone zone)) / 60);
end $$;

-- The row of a show whose only date this is.
create function show_of(e events) returns jsonb language sql stable as $$
  select to_jsonb(e) || jsonb_build_object('id', e.show_id, 'version', 1,
    'sales_close_minutes', minutes_from_start(e.sales_close_at, e.starts_at, e.time_zone),
    'checkin_opens_minutes', minutes_from_start(e.checkin_opens_at, e.starts_at, e.time_zone),
    'checkin_closes_minutes', minutes_from_start(e.checkin_closes_at, e.starts_at, e.time_zone))
$$;

-- Copies become a show. Each of its fields takes the value that most dates to come have, then most of all its
-- dates, then the original. Only dates in the usual venue and currency count, so that the prices suit both.
-- No event changes, so each keeps what it differs in.
with dates as (
  select id, show_id, venue_id, currency, status <> 'cancelled' and starts_at > now() as to_come
  from events
), usual as (
  select distinct on (show_id) show_id, venue_id, currency from dates group by show_id, venue_id, currency
  order by show_id, count(*) filter (where to_come) desc, count(*) desc, min(id)
), originals as (
  select min(id) as id from events group by show_id
), commonest as (
  select distinct on (d.show_id, key) d.show_id, key, value
  from dates d join usual using (show_id, venue_id, currency) join events e on e.id = d.id, jsonb_each(show_of(e))
  where key <> 'slug' and d.show_id in (select show_id from events group by show_id having count(*) > 1)
  group by d.show_id, key, value
  order by d.show_id, key, count(*) filter (where to_come) desc, count(*) desc, min(d.id)
), runs as (
  select show_id, jsonb_object_agg(key, value) as fields from commonest group by show_id
)
insert into shows
select s.* from originals join events e using (id) left join runs using (show_id),
  jsonb_populate_record(null::shows, show_of(e) || coalesce(fields, '{}')) s;

alter table events add foreign key (show_id) references shows;

-- Every event has a show. The first date makes it, and gives it its address unless a show has or had that.
create function make_show() returns trigger language plpgsql as $$
declare
  show shows;
  number integer = 1;
begin
  if exists (select from shows where id = new.show_id) then return new; end if;
  show = jsonb_populate_record(null::shows, show_of(new));
  loop
    if not exists (select from earlier_show_slugs where slug = show.slug) then
      insert into shows select show.* on conflict (slug) do nothing;
      if found then return new; end if;
    end if;
    number = number + 1;
    show.slug = rtrim(left(new.slug, 90), '-') || '-' || number;
  end loop;
end $$;
create trigger make_show before insert on events for each row execute function make_show();

call audit_table('events', kind => 'event', subject => 'title', event => 'id',
  shown => 'title, label, slug, (select name from venues where id = r.venue_id) as venue, status, starts_at, prices,
    currency, test_mode, artist, genre, description, time_zone, duration_minutes, sales_open_at, sales_close_at,
    tax_percent, booking_fee, fee_tax_percent, hold_seconds, max_per_order, avoid_single_seats, waiting_room,
    admit_per_minute, allow_offline, offline_seat_limit, offline_hours, offline_instructions, allow_exchanges,
    allow_returns, allow_transfers, change_deadline_hours, checkin_opens_at, checkin_closes_at, allow_reentry',
  masked => 'image_id as image, plan_id as seating_plan');
