import { msg, rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import { eventSchema } from "@/lib/events/event_schema.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { amountSchema, lineSchema } from "@/lib/platform/input.ts";
import { sum } from "@/lib/platform/money.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";

export const daySchema = z.object({
  day: z.iso.date(rule("Give a date such as 2031-02-14.")).regex(
    /^[12]/,
    rule("Give a year with four digits."),
  ),
  timeZone: eventSchema.shape.timeZone,
});

export const countSchema = daySchema.extend({
  id: z.uuid(rule("Reload the page and try again.")),
  testMode: z.boolean(),
  currency: eventSchema.shape.currency,
  clerk: lineSchema,
  openingFloat: amountSchema,
  counted: z.int(rule("Enter the cash that you counted.")).pipe(amountSchema),
  note: lineSchema,
});

export type Day = z.output<typeof daySchema>;
export type CountInput = z.output<typeof countSchema>;

/** Money is added up only within one book: never test with live, nor one currency with another. */
export interface Book {
  testMode: boolean;
  currency: string;
}

/** What one staff member took and handed back by one way of paying. */
export interface Takings extends Book {
  clerk: string;
  method: string;
  sales: number;
  taken: number;
  handedBack: number;
}

/** A row of `cash_counts`. */
export interface CashCount extends Omit<CountInput, "day"> {
  expected: number;
  actor: string;
  createdAt: Date;
}

export interface CashBook extends Book {
  takings: Takings[];
  counts: CashCount[];
}

const MAX_COUNTS_LISTED = 200;

/** A day's books, live ones first. Staff who are confined see their events' money and their own counts. */
export function cashUp(db: Database, staff: Staff, day: Day): Promise<CashBook[]> {
  return db.transaction({ snapshot: true }, async (tx) => {
    const takings = await listTakings(tx, staff, day);
    const counts = await tx<CashCount[]>`
      select * from cash_counts
      where day = ${day.day}::text::date and ${staff.eventIds ? tx`actor = ${staff.label}` : tx`true`}
      order by created_at desc limit ${MAX_COUNTS_LISTED}`;
    const books = new Map([...takings, ...counts].map(({ testMode, currency }) => [
      `${testMode} ${currency}`,
      { testMode, currency },
    ]));
    return [...books].sort(([a], [b]) => a.localeCompare(b)).map(([, book]) => ({
      ...book,
      takings: takings.filter((line) => inBook(line, book)),
      counts: counts.filter((count) => inBook(count, book)),
    }));
  });
}

/** What a drawer should have gained: one clerk's, or everybody's if `clerk` is empty. */
export function netCash(takings: Takings[], clerk = ""): number {
  const cash = takings.filter((line) => line.method === "cash" && (!clerk || line.clerk === clerk));
  return sum(cash.map((line) => line.taken - line.handedBack));
}

/** Keeps a count, with what the ledger expects at this moment. A repeat keeps nothing more. */
export function recordCount(db: Database, staff: Staff, count: CountInput): Promise<void> {
  const { id, day, timeZone, testMode, currency, clerk, openingFloat, counted, note } = count;
  return db.transaction({ actor: staff, idempotent: true }, async (tx) => {
    const takings = (await listTakings(tx, staff, count)).filter((line) => inBook(line, count));
    const expected = openingFloat + netCash(takings, clerk);
    await tx`
      insert into cash_counts (id, day, time_zone, test_mode, currency, clerk, opening_float, expected, counted, note)
      values (${id}, ${day}::text::date, ${timeZone}, ${testMode}, ${currency}, ${clerk}, ${openingFloat},
        ${expected}, ${counted}, ${note})
      on conflict do nothing`;
    const same = await tx`
      select from cash_counts
      where id = ${id} and clerk = ${clerk} and opening_float = ${openingFloat} and counted = ${counted}`;
    if (same.length === 0) {
      const message = msg(
        "This form has already saved a different count. Save again to keep this one as well.",
      );
      throw new Refusal("conflict", "already_counted", message);
    }
  });
}

export function inBook(line: Book, { testMode, currency }: Book): boolean {
  return line.testMode === testMode && line.currency === currency;
}

function listTakings(sql: Reader, { eventIds }: Staff, { day, timeZone }: Day): Promise<Takings[]> {
  const date = Temporal.PlainDate.from(day);
  const midnight = (days: number): Date =>
    new Date(date.add({ days }).toZonedDateTime(timeZone).epochMilliseconds);
  // On the seller's clock, an entry counts on the day that the books gave it, which is never far from its time.
  const onDay = sql`l.created_at >= ${midnight(-3)}::timestamptz and l.created_at < ${
    midnight(3)
  }::timestamptz
    and case when (select search_zone(${timeZone}) = seller_time_zone()) then l.day = ${day}::text::date
      else l.created_at >= ${midnight(0)}::timestamptz and l.created_at < ${midnight(1)}::timestamptz end`;
  return sql<Takings[]>`
    select o.test_mode, o.currency, l.actor as clerk, l.method, count(distinct l.payment_id) filter (where l.kind = 'payment') as sales,
      coalesce(sum(l.amount) filter (where l.kind = 'payment'), 0) as taken,
      coalesce(-sum(l.amount) filter (where l.kind <> 'payment'), 0) as handed_back
    from ledger l join orders o on o.id = l.order_id
    where l.actor <> '' and ${onDay}
      and l.kind in ('payment', 'refund', 'handed_back') and l.method in ('cash', 'terminal', 'offline')
      and ${eventIds ? sql`l.event_id = any(${eventIds}::int[])` : sql`true`}
    group by 1, 2, 3, 4 order by 3, 4`;
}
