-- Lists of numbers are stored as runs: pairs of a first number and a count.
alter table plans
  -- A venue's plans are one family, named by the first. Within it a seat or standing area keeps its key, whatever
  -- it is called. Seats come first, and by default the keys count from 1.
  add column family_id integer,
  add column key_runs integer[],
  add column last_key integer,
  -- An event that has changed plans keeps its places' ids. Its row has no drawing: it names the venue's plan, and
  -- gives the ids in that plan's order. By default they count from 1.
  add column source_id integer references plans,
  add column id_runs integer[],
  -- The highest id that the event has ever had.
  add column last_id integer,
  alter column data drop not null,
  add check (num_nonnulls(source_id, id_runs, last_id) = case when data is null then 3 else 0 end);
create index on plans (source_id) where source_id is not null;

-- The venue's plan that an event's plan is, or numbers.
create function source_plan(plan_id integer) returns integer language sql stable as $$
  select coalesce(source_id, id) from plans where id = plan_id
$$;

create function place_ids(plan_id integer) returns setof integer language sql stable as $$
  select generate_series(runs[i], runs[i] + runs[i + 1] - 1)
  from plans, coalesce(id_runs, array[1, place_count]) as runs, generate_series(1, cardinality(runs), 2) as i
  where id = plan_id
$$;
