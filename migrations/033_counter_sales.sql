-- On a ticket's line, what staff let off its price and its fee, and why: { price, fee, reason }.
alter table lines add column waiver jsonb;

-- A sale that is under way at the counter, so that it can be found without its address.
create table open_sales (
  id uuid primary key default gen_random_uuid(),
  clerk text not null,
  key text not null,
  -- In the order in which they were added. Some may have ended.
  hold_ids uuid[] not null,
  -- The sale form as JSON. It is text because what was typed has not been checked.
  typed text not null default '{}',
  touched_at timestamptz not null default now(),
  unique (clerk, key)
);
