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
  /** The id of the one show that is asked for. */
  show?: string;
}

export interface ShowChoice {
  id: string;
  title: string;
  firstStartsAt: Date;
  timeZone: string;
}

const MAX_SHOW_CHOICES = 500;

export const daySchema = z.iso.date(rule("Give a date such as 2031-02-14."))
  .refine((day) => /^[12]/.test(day), rule("Give a year with four digits.")).optional();

export const inOrder = z.refine<{ from?: string; to?: string }>(
  ({ from, to }) => !from || !to || from <= to,
  {
    path: ["to"],
    error: rule("The last day is before the first."),
  },
);

export const periodSchema = z.object({
  from: daySchema,
  to: daySchema,
  show: z.guid(rule("Choose one from the list.")).optional(),
}).check(inOrder);

/** Such as "live-EUR", for addresses and file names. */
export function bookKey({ testMode, currency }: Book): string {
  return `${testMode ? "test" : "live"}-${currency}`;
}

export function scopeOf({ id, testMode, currency }: Event): Scope {
  return { eventIds: [id], testMode, currency };
}

/** A condition on the event `e`. */
export function among(sql: Reader, eventIds: number[] | null): PendingQuery<Row[]> {
  return eventIds ? sql`e.id = any(${eventIds}::int[])` : sql`true`;
}

/** A condition on the event `e`. */
export function inScope(sql: Reader, scope: Scope): PendingQuery<Row[]> {
  const { eventIds, testMode, currency, from, to, show } = scope;
  const day = sql`(e.starts_at at time zone search_zone(e.time_zone))::date`;
  return sql`${among(sql, eventIds)} and e.test_mode = ${testMode} and e.currency = ${currency}
    ${show ? sql`and e.show_id = ${show}` : sql``}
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

/** The shows to filter by, the latest first. The chosen one is among them, however old. */
export function listShowChoices(
  sql: Reader,
  { eventIds, testMode, currency, show }: Scope,
): Promise<ShowChoice[]> {
  return sql<ShowChoice[]>`
    select * from (
      select s.id, s.title, s.time_zone, min(e.starts_at) as first_starts_at
      from events e join shows s on s.id = e.show_id where ${inScope(sql, { eventIds, testMode, currency })}
      group by s.id order by s.id = ${
    show ?? null
  }::uuid desc, max(e.starts_at) desc limit ${MAX_SHOW_CHOICES}
    ) as latest order by first_starts_at desc, id`;
}
