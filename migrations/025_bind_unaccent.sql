-- A body in this form is resolved once, so it finds unaccent in whichever schema that is, or is moved to.
-- Dropping the extension takes the function along, and lib/platform/migrate.ts then applies this again.
create or replace function plain_name(name text) returns text language sql stable parallel safe
return case when octet_length(name) = length(name) then lower(name collate "C")
  else lower(unaccent(name)) collate "C" end;
