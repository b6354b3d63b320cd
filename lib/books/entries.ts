import type { Database, Tx } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { readBooks } from "./close_days.ts";
import { type EntryQuery, selected } from "./selection.ts";
import { allSums, lastSummed } from "./sums.ts";
import type { Taking, Taxed } from "./takings.ts";

/** One entry of the ledger, as the takings count it. */
export interface BookEntry extends Taking {
  id: number;
  createdAt: Date;
  /** The order's. */
  reference: string;
  eventId: number;
  /** These three are null for `NO_EVENT`. */
  title: string | null;
  startsAt: Date | null;
  timeZone: string | null;
  /** Empty unless staff made it. */
  actor: string;
}

/** What the entries of one day and currency add up to, on all pages. */
export interface DayTotal extends Taxed {
  date: string;
  currency: string;
  entries: number;
}

/** The entries behind a figure of the takings, the oldest first. */
export function listEntries(
  db: Database,
  query: EntryQuery,
  size = 100,
): Promise<Paged<BookEntry> & { days: DayTotal[] }> {
  const [afterDay, afterId] = query.after?.split("_") ?? ["1000-01-01", "0"];
  return readBooks(db, async (tx) => {
    const days = await listDays(tx, query);
    const dates = daysOfPage(days, afterDay, size);
    const rows = await tx<BookEntry[]>`
      select b.*, e.title, e.starts_at, e.time_zone from (
        select id, day::text as date, created_at, reference, event_id, actor, currency, method, movement, kind,
          tax_percent, amount, tax
        from book_entries
        where ${selected(tx, query)} and day = any(${dates}::text[]::date[])
          and (day, id) > (${afterDay}::text::date, ${afterId}::text::bigint)
        order by day, id limit ${size + 1}
      ) as b left join events e on e.id = b.event_id order by date, b.id`;
    return { ...toPage(rows, size, ({ date, id }) => `${date}_${id}`), days };
  });
}

export async function listDays(tx: Tx, query: EntryQuery): Promise<DayTotal[]> {
  return await tx<DayTotal[]>`
    select day::text as date, currency, sum(entries) as entries, sum(amount) as amount, sum(tax) as tax
    from ${allSums(tx, await lastSummed(tx))} where ${
    selected(tx, query)
  } group by day, currency order by day`;
}

/** The ledger has no index in order of time, so the sums say which few days are sure to fill a page. */
export function daysOfPage(days: DayTotal[], afterDay: string, size: number): string[] {
  const dates = [afterDay];
  let found = 0;
  for (const { date, entries } of days.filter(({ date }) => date > afterDay)) {
    if (found > size) break;
    dates.push(date);
    found += entries;
  }
  return dates;
}
