import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Reader } from "@/lib/platform/database.ts";

/** Figures are added up only within one book: never test with live, nor one currency with another. */
export interface Book {
  testMode: boolean;
  currency: string;
}

/** The events that a report covers. */
export interface Scope extends Book {
  /** Null for all. */
  eventIds: number[] | null;
  /** The first and last day of the performances, on each venue's calendar. */
  from?: string;
  to?: string;
}

const daySchema = z.iso.date(rule("Give a date such as 2031-02-14."))
  .refine((day) => /^[12]/.test(day), rule("Give a year with four digits.")).optional();

export const periodSchema = z.object({ from: daySchema, to: daySchema })
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ["to"],
    error: rule("The last day is before the first."),
  });

export function scopeOf({ id, testMode, currency }: Event): Scope {
  return { eventIds: [id], testMode, currency };
}

/** A condition on the event `e`. */
export function among(sql: Reader, eventIds: number[] | null): PendingQuery<Row[]> {
  return eventIds ? sql`e.id = any(${eventIds}::int[])` : sql`true`;
}

/** A condition on the event `e`. */
export function inScope(sql: Reader, { eventIds, testMode, currency, from, to }: Scope): PendingQuery<Row[]> {
  const day = sql`(e.starts_at at time zone search_zone(e.time_zone))::date`;
  return sql`${among(sql, eventIds)} and e.test_mode = ${testMode} and e.currency = ${currency}
    ${from ? sql`and ${day} >= ${from}::text::date` : sql``} ${
    to ? sql`and ${day} <= ${to}::text::date` : sql``
  }`;
}

/** Joins figures `f` to their event `e`. Those of a test run drop out as soon as the event goes live. */
export function ownFigures(sql: Reader): PendingQuery<Row[]> {
  return sql`(f.event_id, f.test_mode, f.currency) = (e.id, e.test_mode, e.currency)`;
}

/** The books that have events, live ones first. */
export function listBooks(sql: Reader, eventIds: number[] | null): Promise<Book[]> {
  return sql<Book[]>`
    select test_mode, currency from events e where ${among(sql, eventIds)}
    group by 1, 2 order by test_mode, count(*) desc, currency`;
}
