-- A booking is an order that staff made, and that may wait for its money until a date.
alter table orders
  add column phone text not null default '',
  -- For staff alone.
  add column note text not null default '',
  -- Whom an invoice is made out to: { organisation, address, taxNumber }.
  add column billing jsonb,
  -- Set on a booking, and on no other order. While it is pending, `pay_by` is the end of this day.
  add column due_on text collate "C",
  -- Its seats stay its own past `pay_by`, until it is paid or staff end it.
  add column keep boolean not null default false,
  -- If it ends unpaid, what has been paid does not go back.
  add column keep_deposit boolean not null default false,
  -- When staff issued its tickets without waiting for the money.
  add column issued_at timestamptz;

-- A booking's page at the provider is opened when the buyer asks, and replaced once it is out of date.
alter table payment_requests add column page_url text, add column page_until timestamptz;

-- Staff moved the tickets at once, so paying the new order gives up nothing more.
alter table exchanges add column settled boolean not null default false;

call audit_table('orders', kind => 'order', subject => 'reference', event => 'event_id',
  shown => 'status, total, method as payment, pay_by, nullif(keep, false) as keep_seats,
    nullif(keep_deposit, false) as keep_deposit, issued_at',
  masked => 'name as buyer_name, email as buyer_email, phone as buyer_phone, note, billing');
