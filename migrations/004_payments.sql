-- What a pending order is waiting for. An order that is paid at once has no row here.
create table payments (
  -- The name that the provider knows it by, since the order's id is the buyer's secret.
  id uuid primary key,
  order_id uuid not null unique references orders on delete cascade,
  -- Less than the order's total when a hook brings the rest, as in an exchange.
  amount bigint not null check (amount >= 0),
  -- Kept, so that every repeat of the request to the provider is the same, as its idempotency key demands.
  description text not null,
  return_url text not null,
  hook text,
  hook_data jsonb,
  session_id text unique,
  -- "processing": the buyer has paid by a method whose result takes days.
  state text not null default 'open' check (state in ('open', 'processing', 'paid', 'ended')),
  -- When to ask the provider next. Null once no money can come.
  check_at timestamptz,
  -- From when the buyer's browser may make us ask again.
  refresh_at timestamptz,
  -- Pay later: the hash of the key in the link that confirms the email address. Null once it has been used.
  email_key text,
  created_at timestamptz not null default now()
);
create index on payments (check_at) where check_at is not null;

-- However an order stops waiting, its page at the provider must be closed.
create function check_payment_now() returns trigger language plpgsql as $$
begin
  update payments set check_at = now() where order_id = new.id and check_at is not null;
  return null;
end $$;
create trigger check_payment_now after update of status on orders
  for each row when (old.status = 'pending' and new.status <> 'pending') execute function check_payment_now();

-- Finds the orders that have the money of a provider's payment.
create index on ledger (payment_ref) where provider <> 'test';

-- Money going back to a buyer out of one payment. It is in the ledger from the moment that it is accepted.
create table refunds (
  id uuid primary key,
  order_id uuid not null references orders on delete cascade,
  event_id integer not null,
  provider text not null,
  payment_ref text not null,
  amount bigint not null check (amount > 0),
  reason text not null,
  status text not null check (status in ('queued', 'sent', 'to_hand_back', 'done', 'failed')),
  provider_ref text,
  tries integer not null default 0,
  failure text,
  actor text not null default coalesce(current_setting('usher.actor', true), ''),
  created_at timestamptz not null default now()
);
create index on refunds (order_id);
create index on refunds (event_id);

-- Money that left at the provider without our asking: a dispute, or a refund from its dashboard.
create table reversals (
  provider text not null,
  id text not null,
  -- How much each order lost, by the order's id.
  shares jsonb not null,
  -- The dispute was won, or the refund failed. Nothing follows that.
  undone boolean not null,
  primary key (provider, id)
);

create table provider_events (
  provider text not null,
  id text not null,
  received_at timestamptz not null default now(),
  primary key (provider, id)
);

create table idempotency_keys (
  scope text not null,
  key text not null,
  request_hash text not null,
  result jsonb,
  created_at timestamptz not null default now(),
  primary key (scope, key)
);

call audit_table('refunds', kind => 'refund of order', event => 'event_id', operations => '{update}',
  subject => 'select reference from orders where id = r.order_id', shown => 'status, amount');
