-- Who changed what. Entries are written in the transaction that makes the change, and only if it names
-- an actor in `usher.actor`, which buyers' transactions never do.

create table audit_log (
  id bigserial,
  at timestamptz not null default now(),
  actor text not null,
  action text not null,
  kind text not null,
  subject text not null,
  -- The event as it was then: an entry outlives it.
  event_id integer,
  event_title text,
  currency text,
  time_zone text,
  -- [{ field, old, new }]. A field whose value is private has neither.
  changes jsonb not null,
  -- What a search looks through, in lower case.
  words text not null,
  primary key (id, at)
) partition by range (at);

-- Takes entries for a month that has no partition, so that no change ever fails for want of one.
create table audit_log_default partition of audit_log default;

-- Makes partitions for this month, the next two and any found in the default one, and drops the
-- months that ended more than `keep_months` ago.
create procedure tend_audit_log(keep_months integer) language plpgsql
set timezone = 'UTC' set lock_timeout = '500ms' as $$
declare
  this_month timestamptz = date_trunc('month', now());
  oldest timestamptz = this_month - make_interval(months => keep_months);
  month timestamptz;
  part text;
begin
  if not pg_try_advisory_xact_lock(hashtext('usher audit log')) then return; end if;

  for month in
    select generate_series(this_month, this_month + interval '2 months', interval '1 month')
    union select date_trunc('month', at) from audit_log_default
  loop
    part = to_char(month, '"audit_log_"YYYY_MM');
    continue when to_regclass(part) is not null;
    -- Otherwise a writer that had already chosen the default partition would fail its new constraint.
    lock table audit_log;
    execute format('create table %I (like audit_log)', part);
    execute format(
      'with moved as (delete from audit_log_default where date_trunc(''month'', at) = %L returning *)
       insert into %I select * from moved', month, part);
    execute format('alter table audit_log attach partition %I for values from (%L) to (%L)',
      part, month, month + interval '1 month');
  end loop;

  for part in
    select relname from pg_inherits join pg_class on oid = inhrelid
    where inhparent = 'audit_log'::regclass and relname < to_char(oldest, '"audit_log_"YYYY_MM')::name
  loop
    execute format('drop table %I', part);
  end loop;
end $$;
call tend_audit_log(1);

-- `shown` gives the currency and zone of an event that has just been deleted.
create function audit_entry(
  action text, kind text, subject text, event_id integer, changes jsonb, shown json default null
) returns void language sql as $$
  insert into audit_log (actor, action, kind, subject, event_id, event_title, currency, time_zone, changes, words)
  select actor, action, kind, subject, event_id, e.title,
    coalesce(e.currency, shown ->> 'currency'), coalesce(e.time_zone, shown ->> 'time_zone'), changes,
    lower(replace(concat_ws(' ', actor, action, kind, subject, e.title, (
      select string_agg(concat_ws(' ', c ->> 'field', c ->> 'old', c ->> 'new'), ' ')
      from jsonb_array_elements(changes) c)), '_', ' '))
  from current_setting('usher.actor', true) actor left join events e on e.id = event_id
  where actor <> ''
$$;

-- The fields that differ between two rows. Of a row that came or went, those that were not empty.
create function audit_changes(before json, after json, with_values boolean) returns jsonb language sql as $$
  select coalesce(jsonb_agg(jsonb_build_object('field', field) || case
      when not with_values then '{}'
      when before is null then jsonb_build_object('new', new)
      when after is null then jsonb_build_object('old', old)
      else jsonb_build_object('old', old, 'new', new)
    end order by position), '[]')
  from json_object_keys(coalesce(after, before)) with ordinality as fields (field, position),
    lateral (select (before -> field)::jsonb as old, (after -> field)::jsonb as new) pair
  where coalesce(old <> new, coalesce(old, new) not in ('null', '""', '[]', '0'))
$$;

-- Runs once a statement. Its arguments are the kind of thing, and the select list made by audit_table.
create function audit_statement() returns trigger language plpgsql as $$
declare
  action text = case tg_op when 'INSERT' then 'created' when 'UPDATE' then 'changed' else 'deleted' end;
  touched text = format('(select %s from %I r)', tg_argv[1],
    case tg_op when 'DELETE' then 'old_rows' else 'new_rows' end);
  previous text = format('(select %s from old_rows r)', tg_argv[1]);
  bulk record;
  item record;
  changes jsonb;
begin
  execute format(
    'select count(*), case when min(event_id) = max(event_id) then min(event_id) end as event_id from %s t',
    touched) into bulk;
  if bulk.count > 100 then
    perform audit_entry(action, tg_argv[0], bulk.count || ' at once', bulk.event_id, '[]');
    return null;
  end if;

  for item in execute case tg_op
    when 'INSERT' then format('select *, null::json as old_shown, null::json as old_masked from %s n', touched)
    when 'UPDATE' then format(
      'select n.*, o.shown as old_shown, o.masked as old_masked from %s n join %s o using (key)',
      touched, previous)
    else format(
      'select subject, event_id, null::json as shown, null::json as masked, shown as old_shown,
         masked as old_masked from %s o', touched)
  end loop
    changes = audit_changes(item.old_shown, item.shown, true) || audit_changes(item.old_masked, item.masked, false);
    continue when tg_op = 'UPDATE' and changes = '[]';
    perform audit_entry(action, tg_argv[0], item.subject, item.event_id, changes, item.old_shown);
  end loop;
  return null;
end $$;

-- Audits a table. `subject`, `event` and `key` are expressions, and `shown` and `masked` select lists,
-- over its row `r`. Of a masked field, only the fact that it changed is kept. Columns that are not
-- named stay out of the log. Call it again to change what is recorded.
create procedure audit_table(
  audited regclass, kind text, subject text, shown text, masked text default '', event text default 'null',
  key text default 'id', operations text[] default '{insert,update,delete}'
) language plpgsql as $$
declare
  select_list text = format(
    '%s as key, coalesce((%s)::text, '''') as subject, (%s)::integer as event_id,
     (select to_json(s) from (select %s) s) as shown, (select to_json(m) from (select %s) m) as masked',
    key, subject, event, shown, masked);
  operation text;
begin
  -- A misspelt column fails here, not in somebody's edit.
  execute format('select %s from %s r limit 0', select_list, audited);
  foreach operation in array operations loop
    execute format(
      'create or replace trigger %I after %s on %s referencing %s %s for each statement
       when (current_setting(''usher.actor'', true) <> '''') execute function audit_statement(%L, %L)',
      'audit_' || operation, operation, audited,
      case when operation <> 'insert' then 'old table as old_rows' end,
      case when operation <> 'delete' then 'new table as new_rows' end,
      kind, select_list);
  end loop;
end $$;

create function event_titles(ids integer[]) returns text language sql as $$
  select case when ids is null then 'All' else coalesce(string_agg(title, '; ' order by starts_at), 'None') end
  from events where id = any(ids)
$$;

call audit_table('venues', kind => 'venue', subject => 'name',
  shown => 'name, address, (select place_count from plans where id = r.plan_id) as places',
  masked => 'plan_id as seating_plan');

call audit_table('events', kind => 'event', subject => 'title', event => 'id',
  shown => 'title, slug, (select name from venues where id = r.venue_id) as venue, status, starts_at, prices,
    currency, test_mode, artist, genre, description, time_zone, duration_minutes, sales_open_at, sales_close_at,
    tax_percent, booking_fee, hold_seconds, max_per_order, avoid_single_seats, waiting_room, admit_per_minute,
    allow_offline, offline_seat_limit, offline_hours, offline_instructions, allow_exchanges, allow_returns,
    allow_transfers, change_deadline_hours, checkin_opens_at, checkin_closes_at',
  masked => 'image_id as image, plan_id as seating_plan');

call audit_table('promos', kind => 'promo code', subject => 'code', event => 'event_id',
  shown => 'code, percent_off, amount_off, presale, starts_at, ends_at, max_orders, max_tickets');

call audit_table('brand', kind => 'settings', subject => 'name',
  shown => 'name, colour, terms, details', masked => 'logo_id as logo');

call audit_table('staff', kind => 'staff member', subject => 'email',
  shown => 'name, role, event_titles(event_ids) as events, active, totp_secret is not null as two_step',
  masked => 'password_hash as password, recovery_hashes as recovery_codes');

call audit_table('api_tokens', kind => 'API token', subject => 'name',
  shown => 'role, event_titles(event_ids) as events');

-- Buyers' names and addresses are masked, so that erasing them from the order erases them everywhere.
call audit_table('orders', kind => 'order', subject => 'reference', event => 'event_id',
  shown => 'status, total, refunded, owed, provider as payment, pay_by, flag is not null as flagged',
  masked => 'name as buyer_name, email as buyer_email');

-- Tickets and ledger entries are deleted only with a test order, whose own entry says so.
call audit_table('tickets', kind => 'ticket', event => 'event_id', operations => '{insert,update}',
  subject => $$concat_ws(' ', (select reference || ',' from orders where id = r.order_id),
    section, nullif(r."row", ''), nullif(number, ''))$$,
  shown => 'status, price, price_name as concession, refunded, void_reason, admitted_at',
  masked => 'holder_name, holder_email');

call audit_table('ledger', kind => 'money', event => 'event_id', operations => '{insert}',
  subject => 'select reference from orders where id = r.order_id',
  shown => 'kind as reason, amount, provider as payment');
