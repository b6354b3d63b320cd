-- The addresses that an event has had, each until another event takes it.
create table earlier_slugs (
  slug text collate "C" primary key,
  event_id integer not null references events on delete cascade
);
create index on earlier_slugs (event_id);

create function keep_earlier_slug() returns trigger language plpgsql as $$
begin
  delete from earlier_slugs where slug = new.slug;
  if tg_op = 'UPDATE' and old.slug <> new.slug then
    insert into earlier_slugs values (old.slug, new.id)
    on conflict (slug) do update set event_id = excluded.event_id;
  end if;
  return null;
end $$;
create trigger keep_earlier_slug after insert or update of slug on events
  for each row execute function keep_earlier_slug();

-- The audit log knows of the changes made so far.
insert into earlier_slugs
select distinct on (change ->> 'old') change ->> 'old', event_id
from audit_log, jsonb_array_elements(case when jsonb_typeof(changes) = 'array' then changes else '[]' end) as change
where kind = 'event' and change ->> 'field' = 'slug' and change ->> 'old' is not null
  and event_id in (select id from events) and change ->> 'old' not in (select slug from events)
order by change ->> 'old', at desc, id desc;

-- The ways in which somebody may type a name, side by side: "Müller" is "muller" and "mueller", "Mueller" is
-- "muller" too, and "O'Neil" and "O Neil" are "oneil".
-- unaccent is not marked immutable, but a change to its rules would at worst hide a name from a search.
create function name_spellings(name text) returns text language plpgsql immutable strict
set search_path from current as $$
declare
  plain text collate "C" = plain_name(name);
begin
  if plain ~ 'aa|[aou]e' then
    plain = plain || '  ' || replace(replace(replace(replace(plain, 'ae', 'a'), 'oe', 'o'), 'ue', 'u'), 'aa', 'a');
  end if;
  if normalize(name) ~ '[äöüøåÄÖÜØÅ]' then
    plain = plain || '  ' || plain_name(regexp_replace(regexp_replace(normalize(name),
      '[äöüøÄÖÜØ]', '\&e', 'g'), '[åÅ]', 'aa', 'g'));
  end if;
  if plain ~ '[^a-z ]|(^| )[a-z] ' then
    plain = regexp_replace(regexp_replace(plain, '(^| )([a-z]) ', '\1\2', 'g'), '[-''’‘`´ʼʻ.]', '', 'g');
  end if;
  return plain;
end $$;

-- Stored, because a search reads the name of every order.
alter table orders add column name_spellings text collate "C" generated always as (name_spellings(name)) stored;
alter table tickets
  add column holder_spellings text collate "C" generated always as (name_spellings(holder_name)) stored;

-- An address is stored with its domain in its own letters, as lib/platform/email_address.ts spells it.
-- This is the decoding of RFC 3492. A label that is not well formed stays as it is.
create function pg_temp.from_punycode(label text) returns text language plpgsql as $$
declare
  result text = coalesce(substring(label from '^xn--(.*)-'), '');
  digits text = substring(label from '[^-]*$');
  point int = 128;
  bias int = 72;
  place int = 0;
  is_first boolean = true;
  delta int; weight int; step int; digit int; threshold int;
begin
  if label !~ '^xn--[a-z0-9-]*[a-z0-9]$' then return label; end if;
  while digits <> '' loop
    delta = 0; weight = 1; step = 36;
    loop
      if digits = '' then return label; end if;
      digit = strpos('abcdefghijklmnopqrstuvwxyz0123456789', left(digits, 1)) - 1;
      digits = substr(digits, 2);
      delta = delta + digit * weight;
      threshold = least(greatest(step - bias, 1), 26);
      exit when digit < threshold;
      weight = weight * (36 - threshold);
      step = step + 36;
    end loop;
    place = place + delta;
    point = point + place / (length(result) + 1);
    place = place % (length(result) + 1) + 1;
    result = overlay(result placing chr(point) from place for 0);

    delta = delta / case when is_first then 700 else 2 end;
    delta = delta + delta / length(result);
    is_first = false;
    bias = 0;
    while delta > 455 loop
      delta = delta / 35;
      bias = bias + 36;
    end loop;
    bias = bias + 36 * delta / (delta + 38);
  end loop;
  return case when point > 160 then result else label end;
exception when numeric_value_out_of_range or program_limit_exceeded then
  return label;
end $$;

create temporary table respelt as
select old, split_part(old, '@', 1) || '@' || (
  select string_agg(pg_temp.from_punycode(label), '.' order by position)
  from string_to_table(normalize(split_part(old, '@', 2), nfkc), '.') with ordinality as labels (label, position)
) as new
from (
  select email from orders union all select holder_email from tickets where holder_email is not null
  union all select email from waitlist union all select email from staff
  union all select email from ticket_links union all select recipient collate "C" from kept_mail
) as stored (old)
where (old like '%xn--%' or octet_length(old) > length(old)) and old like '%@%'
group by old;
delete from respelt where old = new;

update orders set email = new from respelt where email = old;
update tickets set holder_email = new from respelt where holder_email = old;
update ticket_links set email = new from respelt where email = old;
update kept_mail set recipient = new from respelt where recipient collate "C" = old;

-- Somebody who waits under two spellings keeps the better place.
update waitlist set status = 'done' where id in (
  select id from (
    select id, row_number() over (
      partition by event_id, coalesce(new, email) order by status <> 'offered', confirmed_at, created_at) as rank
    from waitlist left join respelt on email = old where status <> 'done'
  ) as ranked where rank > 1);
update waitlist set email = new from respelt where email = old;

-- Two accounts cannot become one. The second keeps its spelling, and signs in by it.
update staff set email = new
from (select distinct on (new) old, new from respelt where old in (select email from staff) order by new, old) as first
where email = old and new not in (select email from staff);

do $$ begin
  if to_regclass('pgboss.job') is not null then
    update pgboss.job set data = jsonb_set(data, '{to}', to_jsonb(respelt.new))
    from respelt where name = 'letters' and data ->> 'to' = respelt.old;
  end if;
end $$;

drop table respelt;
drop function pg_temp.from_punycode;
