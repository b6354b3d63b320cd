// What the seller owed and was owed at the end of a day, from the entries and documents made by then.
import type { z } from "zod";
import type { Database, Tx } from "@/lib/platform/database.ts";
import { daySchema } from "@/lib/reports/scope.ts";
import { businessDay, readBooks } from "./close_days.ts";
import { listUnspentCards, type UnspentCard } from "./gift_cards.ts";
import { type BookQuery, bookQuerySchema, inBook } from "./selection.ts";
import { allSums, lastSummed } from "./sums.ts";
import type { Taxed } from "./takings.ts";

export const owedQuerySchema = bookQuerySchema.extend({
  on: daySchema.describe("As at the end of this day on the seller's clock. Without it, as of now"),
});

/** Each age of an invoice, with the most days past its due date that belong to it. */
export const AGES = { not_due: 0, days_1_30: 30, days_31_60: 60, days_61_90: 90, days_over_90: Infinity };

export type Age = keyof typeof AGES;

/** What has been paid for a performance that has yet to start. */
export interface Advance {
  eventId: number;
  slug: string;
  title: string;
  startsAt: Date;
  timeZone: string;
  currency: string;
  amount: number;
  /** Included in `amount`. */
  tax: number;
  taxRates: (Taxed & { taxPercent: number })[];
  /** Paid in another system and imported. It is not in `amount`. */
  elsewhere: number;
}

interface OfOrder {
  reference: string;
  name: string;
  currency: string;
  amount: number;
}

export interface UnpaidInvoice extends OfOrder {
  /** The order's latest invoice. Null while it waits for one, after a restore. */
  number: number | null;
  issuedOn: string;
  dueOn: string;
  daysOverdue: number;
  age: Age;
}

export interface RefundOwed extends OfOrder {
  /** The day of the first entry that made a debt. */
  since: string;
}

export interface Owed {
  on: string;
  advance: Advance[];
  invoices: UnpaidInvoice[];
  refunds: RefundOwed[];
  giftCards: UnspentCard[];
}

export function readOwed(db: Database, query: z.output<typeof owedQuerySchema>): Promise<Owed> {
  return readBooks(db, async (tx) => {
    const today = await businessDay(tx);
    const on = query.on ?? today;
    return {
      on,
      advance: await listAdvance(tx, query, on, on === today),
      invoices: await listInvoices(tx, query, on, on >= today),
      refunds: await listRefunds(tx, query, on),
      giftCards: await listUnspentCards(tx, query, on),
    };
  });
}

/**
 * A deposit that the seller has kept buys no performance, unless its booking was then paid after all. The tax is
 * the journal's, less that in any money which is owed back.
 */
async function listAdvance(tx: Tx, book: BookQuery, on: string, isToday: boolean): Promise<Advance[]> {
  const day = tx`${on}::text::date`;
  const end = isToday ? tx`now()` : tx`(${day} + 1)::timestamp at time zone seller_time_zone()`;
  return await tx<Advance[]>`
    with kept as (
      select order_id, line, max(id) as id from ledger where kind = 'kept' and day <= ${day} group by 1, 2
    ), paid as (
      select event_id, currency, method = 'elsewhere' as imported, tax_percent, sum(share) as share,
        sum(amount) as amount, sum(tax) as tax
      from ${allSums(tx, await lastSummed(tx))} where ${
    inBook(tx, book)
  } and day <= ${day} group by 1, 2, 3, 4
      union all
      select l.event_id, currency collate "C", l.method = 'elsewhere', n.tax_percent, -l.share, -l.amount, -l.tax
      from kept k join ledger l using (order_id, line) join orders o on o.id = k.order_id
      join lines n on (n.order_id, n.number) = (k.order_id, k.line)
      where ${inBook(tx, book)} and l.day <= ${day} and not exists (
        select from ledger
        where (order_id, line) = (k.order_id, k.line) and id > k.id and kind = 'payment' and day <= ${day})
    ), rates as (
      select event_id, currency, imported, tax_percent, sum(share) as share,
        sum(tax) + round(sum(share - amount) * tax_percent / (100 + tax_percent)) as tax
      from paid group by 1, 2, 3, 4 having sum(share) <> 0
    )
    select e.id as event_id, slug, title, starts_at, time_zone, p.currency,
      coalesce(sum(share) filter (where not imported), 0) as amount,
      coalesce(sum(tax) filter (where not imported), 0) as tax,
      coalesce(json_agg(json_build_object('taxPercent', p.tax_percent, 'amount', share, 'tax', tax)
        order by p.tax_percent desc) filter (where not imported), '[]') as tax_rates,
      coalesce(sum(share) filter (where imported), 0) as elsewhere
    from rates p join events e on e.id = p.event_id where starts_at >= ${end}
    group by e.id, p.currency having sum(share) <> 0 order by starts_at, e.id`;
}

/** What the documents had billed, less what had been paid. Staff may since have moved the day that it is due. */
async function listInvoices(
  tx: Tx,
  book: BookQuery,
  on: string,
  isPresent: boolean,
): Promise<UnpaidInvoice[]> {
  const day = tx`${on}::text::date`;
  const rows = await tx<Omit<UnpaidInvoice, "age">[]>`
    with issued as (
      select d.*, (issued_at at time zone s.time_zone)::date as day
      from documents d join seller_versions s on s.id = d.seller_version
      where order_id in (select order_id from documents where test_mode = ${
    book.testMode === "true"
  } and kind = 'invoice')
        and (issued_at at time zone s.time_zone)::date <= ${day}
    ), billed as (
      select order_id, sum(x.amount) as amount from issued, document_lines(order_id, lines) x
      where reason is distinct from 'settles_invoice' group by 1
    ), latest as (
      select distinct on (order_id) order_id, number, day, due_on, coalesce(nullif(billing ->> 'organisation', ''), name) as name
      from issued where kind = 'invoice' order by order_id, position desc
    )
    select reference, i.name, currency, unpaid.amount, i.number, i.day::text as issued_on, due::text as due_on,
      greatest(${day} - due, 0) as days_overdue
    from latest i join billed b using (order_id) join orders o on o.id = order_id,
      coalesce(case when ${isPresent}::boolean then o.due_on::date end, i.due_on, i.day) as due,
      lateral (
        select b.amount - coalesce(sum(share), 0) as amount from ledger where order_id = o.id and day <= ${day}
      ) as unpaid
    where ${inBook(tx, book)} and unpaid.amount > 0 order by due, o.number`;
  const ages = Object.keys(AGES) as Age[];
  return rows.map((row) => ({ ...row, age: ages.find((age) => row.daysOverdue <= AGES[age])! }));
}

/** What one payment has had back in excess is never set against what another is owed. */
function listRefunds(tx: Tx, book: BookQuery, on: string): Promise<RefundOwed[]> {
  return tx<RefundOwed[]>`
    select reference, name, currency, sum(owed) as amount, min(since)::text as since
    from (
      select order_id, sum(amount - share) as owed, min(day) as since from ledger
      where amount <> share and day <= ${on}::text::date
      group by order_id, payment_id, kind in ('refund_due', 'handed_back') having sum(amount - share) > 0
    ) as debts join orders o on o.id = order_id
    where ${inBook(tx, book)} group by o.id order by min(since), o.number`;
}
