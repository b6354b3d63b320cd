import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Database } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { type Entry, readEntry, type StoredEntry } from "./audit_entry.ts";

const PAGE_SIZE = 50;

const daySchema = z.literal("").or(z.iso.date().regex(/^[12]/, rule("Give a date such as 2031-02-14.")))
  .default(
    "",
  );

export const auditQuerySchema = z.object({
  q: lineSchema.default(""),
  kind: lineSchema.default(""),
  from: daySchema,
  to: daySchema,
  after: z.string().regex(/^\d{1,15}$/, rule("Start again from the first page.")).optional(),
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
  const rows = await sql<StoredEntry[]>`
    select id, at, actor, action, kind, subject, event_title, currency, time_zone, changes from audit_log
    where ${patterns.reduce((all, pattern) => sql`${all} and words like lower(${pattern})`, sql`true`)}
      ${kind ? sql`and kind = ${kind}` : sql``}
      ${from ? sql`and at >= ${midnight(from, 0)}::timestamptz` : sql``}
      ${to ? sql`and at < ${midnight(to, 1)}::timestamptz` : sql``}
      ${after ? sql`and id < ${after}::bigint` : sql``}
    order by id desc limit ${PAGE_SIZE + 1}`;
  return toPage(rows.map(readEntry), PAGE_SIZE, (last) => String(last.id));
}
