// Conditions on a row of search_entries. Their columns are unqualified, so they mean the innermost one.
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "@/lib/platform/database.ts";
import { type Filter, FILTERS, type Search } from "./search_input.ts";

export type Fragment = PendingQuery<Row[]>;

/**
 * An event that sells on after its start stays listed until it is over.
 * None lasts more than a week, which lets the index skip the past.
 */
export function upcoming(sql: Reader): Fragment {
  return sql`listed_until > now() and starts_at > now() - interval '7 days'`;
}

export function onDate(sql: Reader, date: string): Fragment {
  if (date === "today") return sql`day_starts_at <= now()`;
  return date === "week" ? sql`day_starts_at <= now() + interval '6 days'` : sql`month = ${date}`;
}

export function filtered(sql: Reader, search: Search, except?: Filter): Fragment {
  const conditions = {
    date: () => onDate(sql, search.date),
    genre: () => sql`genre_key = lower(${search.genre}) collate "C"`,
    venue: () => sql`venue_id = ${Number(search.venue)}`,
  };
  return FILTERS.filter((name) => name !== except && search[name] !== "")
    .reduce((all: Fragment, name) => sql`${all} and ${conditions[name]()}`, sql`true`);
}
