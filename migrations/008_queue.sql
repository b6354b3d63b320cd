-- One row for each event whose waiting room has been joined. Whoever joins or admits locks it.
create table queues (
  event_id integer primary key references events on delete cascade,
  -- A few counters, whatever the size of the crowd: see lib/queue/queue.ts.
  state jsonb not null,
  -- Time alone can change the state: somebody is waiting, or has lately been called.
  active boolean not null
);

-- A place follows from the number and the state, so neither the shuffle nor an admission writes here.
create table queue_entries (
  id uuid primary key,
  event_id integer not null references queues on delete cascade,
  line text not null check (line in ('presale', 'general')),
  -- The order of arrival in its line, from 1.
  number integer not null,
  client text collate "C" not null,
  -- Set when the pass is first collected.
  pass_expires_at timestamptz
);
create index on queue_entries (event_id, client);
