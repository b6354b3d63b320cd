-- A file of bookings or customers between its upload and its import. Any process may show it or read it again.
create table import_uploads (
  id uuid primary key default gen_random_uuid(),
  -- What the bookings are for. Null for a file of customers.
  target json,
  file_name text not null,
  stage text not null default 'preview' check (stage in ('preview', 'importing', 'done')),
  -- Counts the readings, so that a slow one cannot overwrite a later one.
  reading integer not null default 1,
  -- In per cent, and null once the work is over. The time shows that a process is still at it.
  progress integer default 0,
  progress_at timestamptz not null default now(),
  answers json not null default '{}',
  result json,
  created_at timestamptz not null default now()
);

-- Deleted once the file is imported, and with its upload after a day, since it holds people's details.
create table import_file_parts (
  upload_id uuid not null references import_uploads on delete cascade,
  part integer not null,
  bytes bytea not null,
  primary key (upload_id, part)
);
