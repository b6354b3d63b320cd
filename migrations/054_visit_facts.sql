-- What a guest needs to know before coming. The doors are kept as a distance, so they move with the start.
-- Every event has a length, often only the default, so it is shown only once staff vouch for it.
alter table events
  add column doors_minutes integer,
  add column show_duration boolean not null default false,
  add column intervals integer not null default 0,
  add column age_guidance text not null default '',
  add column access_info text not null default '';
alter table shows
  add column doors_minutes integer,
  add column show_duration boolean not null default false,
  add column intervals integer not null default 0,
  add column age_guidance text not null default '',
  add column access_info text not null default '';

-- Adds to what `audit_table` shows of a table, whatever that is by now.
create procedure audit_also(audited regclass, shown text) language plpgsql as $$
declare
  definition text;
begin
  execute format('select %s from %s r limit 0', shown, audited);
  for definition in
    select pg_get_triggerdef(oid) from pg_trigger where tgrelid = audited and tgfoid = 'audit_statement'::regproc
  loop
    execute replace(
      regexp_replace(definition, '^CREATE', 'CREATE OR REPLACE'),
      ') s) as shown', ', ' || replace(shown, '''', '''''') || ') s) as shown');
  end loop;
end $$;

call audit_also('events', 'doors_minutes, show_duration, intervals, age_guidance, access_info');
