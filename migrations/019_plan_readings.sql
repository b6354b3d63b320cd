-- A preview exists from the upload on: it has no plan while its file is being read, or if the reading failed.
alter table plan_previews
  alter column data drop not null,
  add column place_count integer,
  -- Counts the readings, so that a slow one cannot overwrite a later one.
  add column reading integer not null default 1,
  -- In per cent, and null once the reading is over. The time shows that a process is still at it.
  add column progress integer,
  add column progress_at timestamptz not null default now(),
  add column answers json not null default '{}',
  add column questions json not null default '[]',
  add column sample json,
  add column problem json;

update plan_previews set place_count = json_array_length(data -> 'seats') +
  (select coalesce(sum((area ->> 'capacity')::integer), 0) from json_array_elements(data -> 'standing') as area);

-- The file, to read again with other answers. In parts, since encoding 64 MB at once would hold up buyers.
create table plan_file_parts (
  preview_id uuid not null references plan_previews on delete cascade,
  part integer not null,
  bytes bytea not null,
  primary key (preview_id, part)
);
