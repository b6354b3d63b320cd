-- What each health check last found, in whichever process made it.
create table health_checks (
  name text primary key,
  -- Null until it has been made.
  verdict jsonb,
  checked_at timestamptz,
  -- A process claims a check by moving this on.
  due_at timestamptz not null default now(),
  failing_since timestamptz,
  -- The owners have had their mail about this spell of failing.
  told boolean not null default false
);

-- When a payment provider's webhook last came with a good signature, and with a bad one.
create table provider_webhooks (
  provider text primary key,
  accepted_at timestamptz,
  refused_at timestamptz
);
