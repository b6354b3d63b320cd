-- The books: a day that is over takes no more entries, and the ledger's sums are kept so that a year reads quickly.

-- The earliest day that still takes entries. At most one row.
create table open_day (
  id boolean primary key default true check (id),
  day date not null,
  -- Every transaction that could still write to an earlier day has ended.
  settled boolean not null default false
);

-- The day of a new entry. It follows the seller's clock, but never goes back when that is moved west. No two zones
-- are more than two dates apart, so an open day beyond that came from a server whose clock was wrong.
create function business_day() returns date language plpgsql stable as $$
declare
  today date = (now() at time zone seller_time_zone())::date;
begin
  return greatest(today, (select day from open_day where day <= today + 2));
end $$;

-- Until there is an entry, there is no past to keep, and the owner may still be looking for the right zone.
create function close_past_days() returns void language sql as $$
  insert into open_day (day) select business_day() where exists (select from ledger)
  on conflict (id) do update set day = excluded.day, settled = false
  where open_day.day < excluded.day or open_day.day > excluded.day + 2
$$;

create function close_days_by_old_clock() returns trigger language plpgsql as $$
begin
  perform close_past_days();
  return null;
end $$;
create trigger close_days before insert or update on seller
  for each statement execute function close_days_by_old_clock();

-- The ledger grows in order of both. A btree would cost every sale an entry, and this costs next to nothing.
create index on ledger using brin (id, day) with (pages_per_range = 32, autosummarize = on);

-- Each entry with all that the books sort it by.
create view book_entries as
select e.id, e.order_id, o.reference, e.actor, e.created_at, e.day, e.event_id, o.test_mode, o.currency,
  -- No money comes or goes when it moves between lines, so that never counts under a way of paying.
  case when e.method = 'elsewhere' then e.method when e.kind = 'exchange' then 'exchange'
    when e.kind in ('moved', 'offset', 'kept') then 'internal' else e.method end as method,
  case when e.kind in ('refund', 'handed_back', 'provider_refund') then 'refund'
    when e.kind = 'provider_refund_failed' then 'refund_failed'
    when e.kind = 'exchange' and e.amount < 0 then 'credit_given' when e.kind = 'exchange' then 'credit_spent'
    when e.kind = 'offset' then 'moved' else e.kind end as movement,
  coalesce(l.kind, 'unallocated') as kind, coalesce(l.tax_percent, 0) as tax_percent, e.amount, e.tax, e.share,
  e.payment_id, e.source
from ledger e join orders o on o.id = e.order_id left join lines l on (l.order_id, l.number) = (e.order_id, e.line);

-- The sums of `book_entries` up to `ledger_summed.last_entry`. Readers add the later entries.
create table ledger_sums (
  day date not null,
  event_id integer not null,
  test_mode boolean not null,
  currency text collate "C" not null,
  method text collate "C" not null,
  movement text collate "C" not null,
  kind text collate "C" not null,
  tax_percent numeric not null,
  entries bigint not null,
  amount bigint not null,
  tax bigint not null,
  share bigint not null,
  primary key (day, event_id, test_mode, currency, method, movement, kind, tax_percent)
);

-- At most one row.
create table ledger_summed (
  id boolean primary key default true check (id),
  last_entry bigint not null
);

-- Entries leave only as all of an event's test entries at once.
create function forget_ledger_sums() returns trigger language plpgsql as $$
begin
  if tg_op = 'TRUNCATE' then
    perform pg_advisory_xact_lock(hashtext('usher ledger sums'));
    delete from ledger_sums;
  elsif exists (select from gone) then
    perform pg_advisory_xact_lock(hashtext('usher ledger sums'));
    delete from ledger_sums where test_mode and event_id = any(array(select distinct event_id from gone));
  end if;
  return null;
end $$;
create trigger forget_sums after delete on ledger referencing old table as gone
  for each statement execute function forget_ledger_sums();
create trigger forget_all_sums after truncate on ledger for each statement execute function forget_ledger_sums();

-- The owner's codes for the journal's accounts. One such as "tickets@13.5" is for that rate of tax alone.
create table account_codes (account text primary key, code text not null);

call audit_table('account_codes', kind => 'account code', subject => 'account', key => 'account',
  shown => 'code as account_code');
