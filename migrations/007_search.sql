-- Everything here is derived from events and venues by triggers, and needs no extension.

-- The words of a text, without case, accents or punctuation. Events and queries both go through this.
-- Chinese and Japanese are written without spaces, so each of their characters is a word.
create function search_words(phrase text) returns text[] language sql immutable as $$
  select array(
    select left(word, 40)
    from normalize(lower(regexp_replace(normalize(phrase, nfkd), '[\u0300-\u036f\u00ad]', '', 'g')), nfc) as bare,
      translate(bare, 'øØłŁđĐðÐħĦıςÆŒÞ', 'oollddddhhiσæœþ') as plain,
      replace(replace(replace(replace(plain, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th') as spelled,
      regexp_split_to_table(
        regexp_replace(spelled, '[\u3040-\u30ff\u3400-\u9fff]', ' \& ', 'g'),
        '[\u0001-/:-`{-\u00bf\u02b9-\u02ff\u2000-\u2bff\u3000-\u303f\u30fb\ufe00-\ufe0f\U0001f000-\U0001faff]+'
      ) as word
    where word <> ''
  )
$$;

-- One row for each published event.
create table search_entries (
  event_id integer primary key references events on delete cascade,
  show_id uuid not null,
  venue_id integer not null,
  -- To the millisecond, as in a cursor.
  starts_at timestamptz not null,
  listed_until timestamptz not null,
  -- The midnight before it and its month, such as 2031-02, on the venue's clock.
  day_starts_at timestamptz not null,
  month text collate "C" not null,
  genre text collate "C" not null,
  genre_key text collate "C" not null,
  title_words integer not null,
  artist_words integer not null,
  -- Title, artist, venue and genre have the weights A to D. The whole title and artist follow as "=hongkong".
  words tsvector not null
);
create index on search_entries using gin (words) with (fastupdate = off);
create index on search_entries (starts_at, event_id);
create index on search_entries (show_id, starts_at, event_id);

-- Each word that was ever published, under itself, its endings, and itself less any one letter. Two words
-- that are one slip apart share a key, so a typo costs a few index look-ups however many words there are.
create table search_spellings (
  key text collate "C" not null,
  word text collate "C" not null,
  primary key (key, word)
);

-- The server's zone data may be older than the application's, which is no reason to refuse an event.
create function search_zone(zone text) returns text language plpgsql stable as $$
begin
  perform now() at time zone zone;
  return zone;
exception when invalid_parameter_value then
  return 'UTC';
end $$;

create function index_events(ids integer[]) returns void language plpgsql as $$
begin
  -- Waits for a renaming in flight, whose own trigger cannot see this transaction's events.
  perform from venues where id in (select venue_id from events where id = any(ids)) order by id for share;
  delete from search_entries where event_id = any(ids);

  insert into search_entries
  select e.id, e.show_id, e.venue_id, date_trunc('milliseconds', e.starts_at), greatest(e.starts_at, e.sales_close_at),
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

create function index_new_events() returns trigger language plpgsql as $$
begin
  perform index_events(array(select id from added));
  return null;
end $$;
create trigger index_new_events after insert on events referencing new table as added
  for each statement execute function index_new_events();

create function index_changed_event() returns trigger language plpgsql as $$
begin
  perform index_events(array[new.id]);
  return null;
end $$;
create trigger index_changed_event
  after update of show_id, venue_id, title, artist, genre, starts_at, time_zone, status, sales_close_at on events
  for each row execute function index_changed_event();

create function index_renamed_venue() returns trigger language plpgsql as $$
begin
  perform index_events(array(select id from events where venue_id = new.id));
  return null;
end $$;
create trigger index_renamed_venue after update of name on venues
  for each row when (old.name <> new.name) execute function index_renamed_venue();

select index_events(array(select id from events));
