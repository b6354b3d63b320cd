-- The table of jobs is empty before an on-sale, and its statistics say so. pg-boss's own fetch, planned from
-- them, reads the whole backlog for every job that it takes. This leaves the planner no such choice.

create function take_jobs(queue text, most integer) returns table (id uuid, data jsonb, retry_count integer)
language plpgsql set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_sort = off as $$
#variable_conflict use_column
begin
  return query
  with taken as (
    update pgboss.job_common set state = 'active', started_on = now(), heartbeat_on = now(),
      retry_count = retry_count + (started_on is not null)::integer
    where ctid = any(array(
      select ctid from pgboss.job_common
      where name = queue and state < 'active' and not blocked and start_after <= now()
      order by priority desc, created_on limit most for update skip locked))
    returning id, data, retry_count)
  select * from taken;
end $$;
