import type { Database, Tx } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { readBooks } from "./close_days.ts";
import { type BookEntry, daysOfPage, type DayTotal, listDays } from "./entries.ts";
import { type EntryQuery, selected } from "./selection.ts";

/** The entries that one act made for one payment, added up: a line of a bank statement. `id` is the first one's. */
export interface PaymentMovement extends
  Pick<
    BookEntry,
    "id" | "date" | "createdAt" | "reference" | "actor" | "method" | "movement" | "amount" | "tax"
  > {
  buyer: string;
  /** Of the events that it was for. */
  titles: string[];
}

/** A guess, which only decides how many days are read at first. */
const ENTRIES_A_MOVEMENT = 8;

/** The movements behind a figure of the takings, the oldest first. Each has only the entries that are asked for. */
export function listMovements(
  db: Database,
  query: EntryQuery,
  size = 100,
): Promise<Paged<PaymentMovement> & { days: DayTotal[] }> {
  const [afterDay, afterId] = query.after?.split("_") ?? ["1000-01-01", "0"];
  return readBooks(db, async (tx) => {
    const days = await listDays(tx, query);
    for (let entries = size * ENTRIES_A_MOVEMENT;; entries *= ENTRIES_A_MOVEMENT) {
      const dates = daysOfPage(days, afterDay, entries);
      const rows = await readDays(tx, query, dates, afterId, size + 1);
      if (rows.length > size || days.every(({ date }) => date <= dates.at(-1)!)) {
        return { ...toPage(rows, size, ({ date, id }) => `${date}_${id}`), days };
      }
    }
  });
}

/** `afterId` is a movement of the first of the `dates`. */
function readDays(
  tx: Tx,
  query: EntryQuery,
  dates: string[],
  afterId: string,
  limit: number,
): Promise<PaymentMovement[]> {
  return tx<PaymentMovement[]>`
    select m.id, m.day::text as date, m.created_at, o.reference, m.actor, m.method, m.movement, m.amount, m.tax,
      coalesce(nullif(o.billing ->> 'organisation', ''), o.name) as buyer,
      array(select distinct title from events where id = any(m.event_ids) order by 1) as titles
    from (
      select min(id) as id, day, created_at, order_id, actor, method, movement, sum(amount) as amount,
        sum(tax) as tax, array_agg(event_id) as event_ids
      from book_entries where ${selected(tx, query)} and day = any(${dates}::text[]::date[])
      group by day, created_at, order_id, payment_id, source, actor, method, movement
      having (day, min(id)) > (${dates[0]}::text::date, ${afterId}::text::bigint)
      order by day, min(id) limit ${limit}
    ) as m join orders o on o.id = m.order_id order by m.day, m.id`;
}
