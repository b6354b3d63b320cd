-- Private addresses that requests come from, and that TRUSTED_PROXIES does not name. Each column is when that
-- was last seen, by any process.
create unlogged table shared_addresses (
  address inet primary key,
  -- A request with X-Forwarded-For.
  forwarded_at timestamptz,
  -- A request without it.
  direct_at timestamptz,
  -- A request that a client's limit refused.
  limited_at timestamptz
);
