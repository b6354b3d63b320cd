-- Every row has passed the narrower check, so none needs reading again.
alter table orders drop constraint orders_channel_check,
  add constraint orders_channel_check check (channel in ('web', 'box_office', 'import')) not valid,
  -- Its number in the system that it came from, or empty if it had none. Null unless it was imported.
  add column imported_as text;
create index on orders (lower(imported_as)) where imported_as is not null;

-- What a ticket was in the other system, by which a later export and the door know it. A foreign key would put a
-- trigger on every sale's update of its tickets, so `forget_imported_tickets` does that work.
create table imported_tickets (
  ticket_id uuid primary key,
  order_id uuid not null,
  -- The old order's number, or else a digest of its buyer.
  party text not null,
  -- As the file spelt it.
  seat text not null,
  barcode text,
  -- What doors are given in its place.
  barcode_hash text
);
create index on imported_tickets (lower(barcode collate "C")) where barcode is not null;

-- An event that has old barcodes. The version tells a door that its copy of them is out of date.
create table barcode_lists (
  event_id integer primary key references events on delete cascade,
  salt uuid not null default gen_random_uuid(),
  version uuid not null default gen_random_uuid()
);

-- Parts are deleted only when all of an event's test orders are.
create function forget_imported_tickets() returns trigger language plpgsql as $$
begin
  delete from imported_tickets i using gone
  where i.order_id = gone.order_id and left(i.ticket_id::text, 8) = lpad(to_hex(gone.event_id), 8, '0');
  if found then delete from barcode_lists where event_id in (select event_id from gone); end if;
  return null;
end $$;
create trigger forget_imported_tickets after delete on order_parts referencing old table as gone
  for each statement execute function forget_imported_tickets();

-- Imported orders get no documents, and to find that out one by one would hold an import's seats at its commit.
create or replace function note_documents_due() returns trigger language plpgsql as $$
declare
  due uuid[];
begin
  if tg_table_name = 'lines' then
    due = array(select distinct order_id from new_rows);
  elsif tg_op = 'INSERT' then
    due = array(select id from new_rows where paid_at is not null and channel <> 'import');
  else
    due = array(
      select id from new_rows where paid_at is not null except select id from old_rows where paid_at is not null);
  end if;
  if due <> '{}' then insert into documents_due (order_ids) values (due); end if;
  return null;
end $$;
