-- The ledger has a refund from when it is accepted, but the drawer changes only when staff hand it over.
alter table refunds add column handed_back_at timestamptz;
create index on refunds (handed_back_at) where handed_back_at is not null;

-- A provider's refunds are finished by jobs, which name no actor.
create function note_handing_back() returns trigger language plpgsql as $$
begin
  if tg_op = 'INSERT' or old.status = 'to_hand_back' then
    new.handed_back_at = now();
  end if;
  return new;
end $$;
create trigger note_handing_back before insert or update of status on refunds for each row
  when (new.status = 'done' and new.provider <> 'test' and current_setting('usher.actor', true) <> '')
  execute function note_handing_back();

-- Buyers' own payments have no actor, so an on-sale never writes to this.
create index on ledger (created_at) where actor <> '';

-- One count of a cash drawer. Never updated: counting again adds a row.
create table cash_counts (
  -- Chosen by the form, so that sending it twice keeps one count.
  id uuid primary key,
  day date not null,
  time_zone text not null,
  test_mode boolean not null,
  currency text not null,
  -- Whose takings were in the drawer. Empty for everybody's.
  clerk text not null,
  opening_float bigint not null check (opening_float >= 0),
  -- The float, plus cash taken, less cash handed back, at the time of the count.
  expected bigint not null,
  counted bigint not null check (counted >= 0),
  note text not null,
  actor text not null default coalesce(current_setting('usher.actor', true), ''),
  created_at timestamptz not null default now()
);
create index on cash_counts (day);

call audit_table('cash_counts', kind => 'cash count', operations => '{insert}',
  subject => $$concat_ws(' ', day, currency, nullif(clerk, ''))$$, shown => 'time_zone, test_mode');

-- A name without case or accents. A search runs it on every order, so plain ASCII skips the dictionary.
create function plain_name(name text) returns text language sql stable parallel safe as $$
  select case when octet_length(name) = length(name) then lower(name collate "C")
    else lower(unaccent(name)) collate "C" end
$$;
