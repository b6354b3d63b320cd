-- The seller's own currency, clock and bank account. There is no row until somebody has chosen them.
create table seller (
  id boolean primary key default true check (id),
  currency text not null,
  time_zone text not null,
  account_holder text not null default '',
  iban text not null default '',
  bic text not null default '',
  -- Free text, such as a sort code and an account number.
  bank_details text not null default ''
);

-- Both followed the newest event until now, and stay where that left them.
insert into seller (currency, time_zone)
select currency, time_zone from events where not demo order by id desc limit 1;

-- Where the owner was made on the command line, the first event stands in for the choice.
create function seller_defaults(out currency text, out time_zone text) language plpgsql stable as $$
begin
  select
    coalesce((select s.currency from seller s), (select e.currency from events e where not demo order by id limit 1), 'EUR'),
    coalesce((select s.time_zone from seller s), (select e.time_zone from events e order by demo, id limit 1), 'UTC')
  into currency, time_zone;
end $$;

create or replace function seller_time_zone() returns text language plpgsql stable as $$
begin
  return search_zone(coalesce((select time_zone from seller), (select time_zone from seller_defaults())));
end $$;

drop index events_demo_id_idx;
create index on events (demo, id);

call audit_table('seller', kind => 'settings', subject => $$''$$,
  shown => 'currency, time_zone, account_holder, iban, bic, bank_details');
