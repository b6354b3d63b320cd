-- A plan that has been read and is being looked at. It becomes a venue's only when staff confirm it.
create table plan_previews (
  id uuid primary key default gen_random_uuid(),
  -- The venue whose plan it would replace, and the version that staff had open.
  venue_id integer references venues on delete cascade,
  venue_version integer,
  name text not null,
  data json not null,
  warnings text[] not null,
  -- Kept so that it can be corrected and tried again.
  pasted text not null,
  created_at timestamptz not null default now()
);

create index on events (plan_id);
create index on events (image_id) where image_id is not null;
