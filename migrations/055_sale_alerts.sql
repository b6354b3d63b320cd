-- Who wants a mail when sales open. A row keeps no time, so it follows a changed opening, and goes with its mail.
create table sale_alerts (
  -- Mailed to the address. Knowing it is the permission to confirm or withdraw.
  id uuid primary key default gen_random_uuid(),
  show_id uuid not null references shows on delete cascade,
  -- Null for whichever date of the show opens first.
  event_id integer references events on delete cascade,
  email text not null,
  language text not null,
  asked_at timestamptz not null default now(),
  confirmed_at timestamptz
);
create unique index one_alert_an_address on sale_alerts (show_id, email, coalesce(event_id, 0));
create index on sale_alerts (event_id);
create index on sale_alerts (email);
