-- The entry for a large statement holds its count as a number, which the page words.
create or replace function audit_statement() returns trigger language plpgsql as $$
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
    perform audit_entry(action, tg_argv[0], '', bulk.event_id,
      jsonb_build_array(jsonb_build_object('field', 'at_once', 'new', bulk.count)));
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

-- An event is listed until it starts, or while it sells after that, but never once it is over.
create function listed_until(e events) returns timestamptz language sql stable as $$
  select least(greatest(e.starts_at, e.sales_close_at), e.starts_at + make_interval(mins => e.duration_minutes))
$$;

create or replace function index_events(ids integer[]) returns void language plpgsql as $$
begin
  -- Waits for a renaming in flight, whose own trigger cannot see this transaction's events.
  perform from venues where id in (select venue_id from events where id = any(ids)) order by id for share;
  delete from search_entries where event_id = any(ids);

  insert into search_entries
  select e.id, e.show_id, e.venue_id, date_trunc('milliseconds', e.starts_at), listed_until(e),
    date_trunc('day', e.starts_at, zone), to_char(e.starts_at at time zone zone, 'YYYY-MM'),
    e.genre, lower(e.genre), cardinality(f.title), cardinality(f.artist),
    array_to_tsvector(array['=' || left(array_to_string(f.title, ''), 200), '=' || left(array_to_string(f.artist, ''), 200)])
      || coalesce((
        select string_agg(format('%L:%s%s', word, start + place, weight), ' ')::tsvector
        from (values (f.title, 0, 'A'), (f.artist, 1000, 'B'), (f.venue, 2000, 'C'), (f.genre, 3000, 'D'))
          as field (words, start, weight), unnest(field.words) with ordinality as w (word, place)
      ), '')
  from events e join venues v on v.id = e.venue_id, search_zone(e.time_zone) as zone, lateral (
    select search_words(e.title) as title, search_words(e.artist) as artist,
      search_words(v.name) as venue, search_words(e.genre) as genre
    offset 0
  ) as f
  where e.id = any(ids) and e.status in ('on_sale', 'paused');

  insert into search_spellings
  select distinct key, word from (
    select distinct word collate "C" from search_entries, unnest(tsvector_to_array(words)) as word
    where event_id = any(ids) and word not like '=%'
  ) as used, lateral (
    select word
    union all
    select unnest(array[overlay(word placing '' from place for 1), substr(word, place)])
    from generate_series(1, length(word)) as place where word !~ '[0-9]'
  ) as keys (key)
  where (key = word or length(key) >= 3)
    and not exists (select from search_spellings s where s.key = used.word and s.word = used.word)
  order by key, word
  on conflict do nothing;
end $$;

create or replace trigger index_changed_event
  after update of show_id, venue_id, title, artist, genre, starts_at, duration_minutes, time_zone, status,
    sales_close_at on events
  for each row execute function index_changed_event();

update search_entries s set listed_until = listed_until(e)
from events e where e.id = s.event_id and s.listed_until <> listed_until(e);
