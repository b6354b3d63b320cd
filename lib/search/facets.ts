import type { Tx } from "@/lib/platform/database.ts";
import { filtered, onDate, upcoming } from "./conditions.ts";
import type { ParsedQuery } from "./parse_query.ts";
import { MAX_MATCHES } from "./matches.ts";
import type { Filter, Search } from "./search_input.ts";

export interface Choice {
  filter: Filter;
  value: string;
  /** Empty for a date. */
  label: string;
  /** How many shows it would leave, given the words and the other filters. */
  count: number;
}

export interface Facets {
  choices: Choice[];
  /** Only some of the matches were counted, so each count is a lower bound. */
  capped: boolean;
}

const MAX_CHOICES = 40;

/** Without words, the counts are exact at any size. */
export async function countFacets(tx: Tx, search: Search, parsed: ParsedQuery | null): Promise<Facets> {
  const rows = await tx<(Choice & { counted: number })[]>`
    with found as materialized (
      select show_id, venue_id, day_starts_at, month, genre, genre_key from search_entries where ${
    upcoming(tx)
  }
      ${parsed ? tx`and words @@ ${parsed.any}::text::tsquery limit ${MAX_MATCHES + 1}` : tx``}
    ),
    dated as (select * from found where ${filtered(tx, search, "date")}),
    choices as (
      select 'date' as filter, 'today' as value, '' as label, count(distinct show_id)
      from dated where ${onDate(tx, "today")}
      union all
      select 'date', 'week', '', count(distinct show_id) from dated where ${onDate(tx, "week")}
      union all (
        select 'date', month, '', count(distinct show_id) from dated group by month order by month limit ${MAX_CHOICES}
      ) union all (
        select 'genre', genre_key, min(genre), count(distinct show_id) as shows
        from found where genre <> '' and ${filtered(tx, search, "genre")}
        group by genre_key order by shows desc, genre_key limit ${MAX_CHOICES}
      ) union all (
        select 'venue', venue_id::text, (select name from venues where id = venue_id), count(distinct show_id) as shows
        from found where ${filtered(tx, search, "venue")}
        group by venue_id order by venue_id = ${
    Number(search.venue)
  } desc, shows desc, venue_id limit ${MAX_CHOICES}
      )
    )
    select *, (select count(*) from found) as counted from choices`;
  return {
    choices: rows.filter(({ count }) => count > 0).map(({ counted: _, ...choice }) => choice),
    capped: parsed !== null && rows[0].counted > MAX_MATCHES,
  };
}
