import { msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { filtered, type Fragment, upcoming } from "./conditions.ts";
import type { ParsedQuery } from "./parse_query.ts";
import type { Search } from "./search_input.ts";

/** A search ranks and counts about this many performances, so its cost stops growing with the programme. */
export const MAX_MATCHES = 1000;

/** Words in the right order, each within a slip, beat words that merely begin right. */
const POINTS: [keyof ParsedQuery, number][] = [["name", 20], ["whole", 10], ["inOrder", 4], ["begun", 3], [
  "near",
  2,
]];

/** Each performance, or one for each show. */
export type Unit = "performance" | "show";

export interface Matches extends Paged<number> {
  /** More matched than were ranked, and later dates were left out. */
  capped: boolean;
}

/** The ids of events, best match first. Among equals, a match in a short title or artist wins, and then the sooner. */
export async function bestMatches(
  tx: Tx,
  search: Search,
  parsed: ParsedQuery,
  unit: Unit,
  size: number,
): Promise<Matches> {
  if (search.after.includes("-")) throw foreignCursor();
  const offset = Number(search.after);
  const fits = (query: string): Fragment => tx`(words @@ ${query}::text::tsquery)`;
  const soonest = (query: string, fence: Fragment = tx``): Fragment =>
    tx`
      select * from (
        select event_id, show_id, starts_at, title_words, artist_words, words from search_entries
        where ${fits(query)} and ${upcoming(tx)} and ${filtered(tx, search)} ${fence}
      ) as matching order by starts_at, event_id limit ${MAX_MATCHES + 1}`;
  // Statistics know nothing of weights. Unfenced, the planner walks every date for titles that hold a genre's name.
  const named = soonest(`${parsed.inTitle} | ${parsed.inArtist}`, tx`offset 0`);
  const score = POINTS.reduce(
    (sum: Fragment, [way, points]) => tx`${sum} + ${points}::int * ${fits(parsed[way])}::int`,
    tx`0`,
  );
  const key = unit === "show" ? tx`show_id` : tx`event_id`;
  const rows = await tx<{ eventId: number; capped: boolean }[]>`
    with found as materialized (${soonest(parsed.any)}),
    cap as materialized (select count(*) > ${MAX_MATCHES} as capped from found),
    -- The cap must not hide a later event that has the words in its name from behind a whole genre or venue.
    candidates as (
      select * from found
      union all
      select * from ((${soonest(parsed.name)}) union all (${named})) as further
      where (select capped from cap) and event_id not in (select event_id from found)
    ),
    ranked as (
      select distinct on (${key}) event_id, starts_at,
        ${score} as score,
        least(
          case when ${fits(parsed.inTitle)} then title_words end,
          case when ${fits(parsed.inArtist)} then artist_words end
        ) as name_words
      from candidates order by ${key}, score desc, name_words, starts_at, event_id
    )
    select event_id, capped from ranked, cap
    order by score desc, name_words, starts_at, event_id offset ${offset} limit ${size + 1}`;
  const page = toPage(rows.map(({ eventId }) => eventId), size, () => String(offset + size));
  return { ...page, capped: rows[0]?.capped ?? false };
}

/** The ids of events by date, to the end of the programme. A show stands at its first date. */
export async function soonestFirst(tx: Tx, search: Search, unit: Unit, size: number): Promise<Matches> {
  const [startsAtMs, eventId] = search.after.split("-").map(Number);
  if (search.after && (eventId === undefined || startsAtMs > 1e14)) throw foreignCursor();
  const after = search.after
    ? tx`and (starts_at, event_id) > (${new Date(startsAtMs)}::timestamptz, ${eventId}::int)`
    : tx``;
  const firstOfShow = tx`
    and event_id = (
      select event_id from search_entries where show_id = entry.show_id and ${upcoming(tx)} and ${
    filtered(tx, search)
  }
      order by starts_at, event_id limit 1)`;
  const rows = await tx<{ eventId: number; startsAt: Date }[]>`
    select event_id, starts_at from search_entries entry
    where ${upcoming(tx)} and ${filtered(tx, search)} ${after} ${unit === "show" ? firstOfShow : tx``}
    order by starts_at, event_id limit ${size + 1}`;
  const { items, next } = toPage(rows, size, (last) => `${last.startsAt.getTime()}-${last.eventId}`);
  return { items: items.map((row) => row.eventId), next, capped: false };
}

function foreignCursor(): Error {
  return invalidField("after", msg("This page belongs to another search. Start again from the first page."));
}
