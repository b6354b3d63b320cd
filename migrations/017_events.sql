-- Null means the same rate as the tickets'.
alter table events add column fee_tax_percent numeric;

call audit_table('events', kind => 'event', subject => 'title', event => 'id',
  shown => 'title, slug, (select name from venues where id = r.venue_id) as venue, status, starts_at, prices,
    currency, test_mode, artist, genre, description, time_zone, duration_minutes, sales_open_at, sales_close_at,
    tax_percent, booking_fee, fee_tax_percent, hold_seconds, max_per_order, avoid_single_seats, waiting_room,
    admit_per_minute, allow_offline, offline_seat_limit, offline_hours, offline_instructions, allow_exchanges,
    allow_returns, allow_transfers, change_deadline_hours, checkin_opens_at, checkin_closes_at',
  masked => 'image_id as image, plan_id as seating_plan');

-- The scan was a conflict, and yet it used up the ticket that has replaced the scanned one.
alter table scans add column passed_on boolean not null default false;
