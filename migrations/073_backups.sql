-- The backups that Usher makes by itself. It removes no file that is not named here.
create table backups (
  id uuid primary key default gen_random_uuid(),
  reason text not null check (reason in ('nightly', 'asked', 'upgrade')),
  name text not null unique,
  taken_at timestamptz not null default now(),
  -- Set once the whole file is on the disk.
  bytes bigint,
  -- Set once a trial restore has passed, with what that counted.
  checked_at timestamptz,
  orders integer,
  -- A code and its values.
  problem jsonb,
  -- The process that works on it keeps moving this on.
  busy_until timestamptz
);
