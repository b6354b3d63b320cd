// What the books need of gift cards that the ledger does not have.
import type { Database, Tx } from "@/lib/platform/database.ts";
import { readBooks } from "./close_days.ts";
import { type BookQuery, inBook, type TakingsQuery } from "./selection.ts";

export interface UnspentCard {
  id: number;
  currency: string;
  amount: number;
  /** The day that it was first filled. */
  since: string;
}

export function listUnspentCards(tx: Tx, book: BookQuery, on: string): Promise<UnspentCard[]> {
  return tx<UnspentCard[]>`
    select c.id, currency, sum(e.amount) as amount, min(day)::text as since
    from gift_cards c join gift_card_entries e on e.card_id = c.id
    where ${inBook(tx, book)} and day <= ${on}::text::date
    group by c.id having sum(e.amount) > 0 order by c.id`;
}

/** For each day, what was put on cards for no payment, less what was written off. None of it is a show's. */
export function listCardAdjustments(
  db: Database,
  { from, to, show, ...book }: TakingsQuery,
): Promise<{ date: string; currency: string; amount: number }[]> {
  if (show) return Promise.resolve([]);
  return readBooks(db, async (tx) =>
    await tx<{ date: string; currency: string; amount: number }[]>`
      select day::text as date, currency, sum(e.amount) as amount
      from gift_cards c join gift_card_entries e on e.card_id = c.id
      where ${inBook(tx, book)} and kind in ('issued', 'voided', 'shortfall')
        and day between ${from ?? "-infinity"}::text::date and ${to ?? "infinity"}::text::date
      group by day, currency`);
}
