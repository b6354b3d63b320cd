// A large invented programme, and what people type to find things in it.
import postgres from "postgres";

/** Common and rare words, beginnings, slips, lost and stray spaces, and nonsense. */
export const SEARCH_QUERIES = [
  "hong kong philharmonic",
  "hon kon",
  "ong kong",
  "HongKong",
  "Hpng Kpng",
  "bjork",
  "bjrok",
  "jazz",
  "quartet",
  "midnight garden",
  "symph",
  "orchestar",
  "winter",
  "crescent",
  "phil harmonic",
  "xqzvw jkkq",
];

const words = (text: string): string[] => text.split(" ");
const MOODS = words(
  "Midnight Winter Golden Silent Electric Paper Broken Northern Velvet Last Little Crimson Wild Secret Distant " +
    "Summer Burning Hollow Silver Restless Painted Frozen Endless Bitter Radiant Sunken Borrowed Quiet Amber Blue",
);
const THINGS = words(
  "Garden Symphony River Lights Requiem Carnival Letters Tides Waltz Mirror Harbour Voices Serenade Kingdom Storm " +
    "Lantern Orchard Journey Echoes Masquerade Station Feast Variations Swan Horizon Ballads Circus Island Bells",
);
const GROUPS = words(
  "Quartet Orchestra Trio Ensemble Company Choir Band Collective Players Ballet Singers Project",
);
const GENRES = words("Classical Jazz Rock Pop Theatre Comedy Dance Opera Folk Family Electronic Musical");
const HALLS = words("Theatre Hall Arena Club Playhouse Rooms");
const SYLLABLES = words(
  "ka lo mi ren sa to vel an dor is mar ne ol pe qui ru sten ta ul vi wen ya zo bri cal del es fio gar hal jön lé",
);
const FAMOUS = ["Hong Kong Philharmonic", "Björk"];
const VENUES = 60;

/** Adds `count` events without places to a migrated database: shows of one to four dates, over two years. */
export async function seedEvents(databaseUrl: string, count: number): Promise<void> {
  const sql = postgres(databaseUrl, { max: 1, onnotice: () => {} });
  try {
    await sql`
      create function pg_temp.pick(list text[], n int, salt int) returns text language sql immutable
      as 'select list[1 + (hashint4extended(n, salt) & 2147483647) % cardinality(list)]'`;
    const pick = (list: string[], salt: number): postgres.PendingQuery<postgres.Row[]> =>
      sql`pg_temp.pick(${list}::text[], n, ${salt}::int)`;
    const name = (salt: number): postgres.PendingQuery<postgres.Row[]> =>
      sql`initcap(${pick(SYLLABLES, salt)} || ${pick(SYLLABLES, salt + 1)} || ${pick(SYLLABLES, salt + 2)})`;
    const [{ planId }] = await sql`
      insert into plans (data, place_count) values ('{"sections":[],"standing":[]}', 0) returning id as "planId"`;
    const venues = await sql`
      insert into venues (name, plan_id)
      select case n when 1 then 'Crescent' else ${name(20)} end || ' ' || ${pick(HALLS, 23)}, ${planId}::int
      from generate_series(1, ${VENUES}::int) as n returning id`;
    await sql`
      insert into events (
        slug, show_id, venue_id, plan_id, title, artist, genre, description, starts_at, time_zone, duration_minutes,
        status, test_mode, currency, prices, tax_percent, booking_fee, hold_seconds, max_per_order,
        avoid_single_seats, waiting_room, admit_per_minute, allow_offline, offline_seat_limit, offline_hours,
        offline_instructions, allow_exchanges, allow_returns, allow_transfers, change_deadline_hours)
      select 'listed-' || ${planId}::int || '-' || i, md5(${planId}::int || '-' || n)::uuid,
        ${pick(venues.map(({ id }) => String(id)), 1)}::int, ${planId}::int,
        coalesce((${FAMOUS}::text[])[n], case n % 5
          when 0 then ${pick(MOODS, 2)} || ' ' || ${pick(THINGS, 3)}
          when 1 then 'The ' || ${pick(THINGS, 3)} || ' of ' || ${name(4)}
          when 2 then ${name(4)} || ': ' || ${pick(MOODS, 2)} || ' ' || ${pick(THINGS, 3)}
          when 3 then 'An Evening with ' || ${name(4)}
          else ${pick(MOODS, 2)} || ' ' || ${name(4)} end),
        ${name(7)} || ' ' || case n % 3 when 0 then ${name(10)} else ${pick(GROUPS, 13)} end,
        ${pick(GENRES, 14)}, '',
        date_trunc('day', now()) + make_interval(days => 1 + (n * 37) % 730 + i - n, hours => 18 + n % 3),
        'Europe/London', 120, case when n % 20 = 0 then 'draft' else 'on_sale' end, true, 'GBP',
        jsonb_build_array(jsonb_build_object('category', '*', 'amount', 1500 + n % 40 * 100)),
        20, 0, 600, 10, true, false, 300, false, 50, 72, '', true, false, true, 0
      from generate_series(1, ${count}::int) as i,
        lateral (select case when i % 10 > 6 then i - i % 10 + 6 else i end as n) as show`;
    await sql`vacuum analyze events, venues, search_entries, search_spellings`;
  } finally {
    await sql.end();
  }
}
