-- While this has its row, the mail server's quota is used up and all mail waits.
create table mail_pause (
  id boolean primary key default true check (id),
  since timestamptz not null default now(),
  -- What the server said, without addresses.
  reply text not null,
  -- When one mail tries next, and the interval that ends then.
  try_at timestamptz not null,
  interval_ms integer not null
);

-- A mail server may take ten minutes to answer a message, which is as long as a whole job was given.
do $$ begin
  if to_regclass('pgboss.job') is not null then
    update pgboss.queue set expire_seconds = 3600 where not starts_with(name, '__pgboss__');
    update pgboss.job set expire_seconds = 3600 where name in ('letters', 'order_mail') and state <> 'completed';
  end if;
end $$;
