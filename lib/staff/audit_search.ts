import { z } from "zod";
import type { Database } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";

const PAGE_SIZE = 50;

/** A field of a new row has no `old`, one of a deleted row no `new`, and a private one neither. */
export interface Change {
  field: string;
  old?: unknown;
  new?: unknown;
}

export interface Entry {
  id: number;
  at: Date;
  actor: string;
  action: string;
  kind: string;
  subject: string;
  eventTitle: string | null;
  currency: string | null;
  timeZone: string | null;
  changes: Change[];
}

const daySchema = z.literal("").or(z.iso.date().regex(/^[12]/, "Give a date such as 2031-02-14.")).default(
  "",
);

export const auditQuerySchema = z.object({
  q: lineSchema.default(""),
  kind: lineSchema.default(""),
  from: daySchema,
  to: daySchema,
  after: z.string().regex(/^\d{1,15}$/, "Start again from the first page.").optional(),
});

/** Newest first. Every word must occur, and the days are those of `timeZone`. */
export async function searchAuditLog(
  { sql }: Database,
  { q, kind, from, to, after }: z.output<typeof auditQuerySchema>,
  timeZone: string,
): Promise<Paged<Entry>> {
  const patterns = q.split(/[\s_]+/).filter(Boolean).map((word) => `%${word.replace(/[%\\]/g, "\\$&")}%`);
  const midnight = (day: string, daysLater: number): Date =>
    new Date(
      Temporal.PlainDate.from(day).add({ days: daysLater }).toZonedDateTime(timeZone).epochMilliseconds,
    );
  const rows = await sql<Entry[]>`
    select id, at, actor, action, kind, subject, event_title, currency, time_zone, changes from audit_log
    where ${patterns.reduce((all, pattern) => sql`${all} and words like lower(${pattern})`, sql`true`)}
      ${kind ? sql`and kind = ${kind}` : sql``}
      ${from ? sql`and at >= ${midnight(from, 0)}::timestamptz` : sql``}
      ${to ? sql`and at < ${midnight(to, 1)}::timestamptz` : sql``}
      ${after ? sql`and id < ${after}::bigint` : sql``}
    order by id desc limit ${PAGE_SIZE + 1}`;
  return toPage(rows, PAGE_SIZE, (last) => String(last.id));
}
