-- There is no row until somebody has chosen.
create table ticket_settings (
  id boolean primary key default true check (id),
  qr_code text not null check (qr_code in ('signed', 'short')),
  reminders boolean not null,
  reminder_hours integer not null
);

-- An installation that has run before has its keys, and must not begin to send mail that nobody asked it for.
insert into ticket_settings (qr_code, reminders, reminder_hours)
select 'signed', false, 24 where exists (select from secrets where name = 'ticket signing key');

call audit_table('ticket_settings', kind => 'settings', subject => $$''$$,
  shown => 'qr_code, reminders, reminder_hours');

-- The slow hashes of short codes that doors hold. They are made when a door asks, never during a sale.
create table short_code_batches (
  event_id integer not null references events on delete cascade,
  test_mode boolean not null,
  number integer not null,
  -- How a door names the last batch that it has. Numbers would come again after a restore.
  version uuid not null default gen_random_uuid(),
  ids uuid[] not null,
  entries text not null,
  primary key (event_id, test_mode, number)
);

-- Shared by tickets that were passed to a friend together. The key of any of them opens them all.
alter table tickets add column transfer_id uuid;

-- The performances whose reminder has gone out, and the start that they had then.
create table reminders (
  event_id integer primary key references events on delete cascade,
  starts_at timestamptz not null,
  test_mode boolean not null
);

alter table mailings drop constraint mailings_kind_check,
  add constraint mailings_kind_check check (kind in ('message', 'change', 'cancellation', 'reminder'));
