// Where the numbers of real documents go on. The database gives them: see the migration that makes `documents`.
import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, invalidField } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { DOCUMENT_KINDS, type DocumentKind } from "./document.ts";
import { INVOICE_MAIL } from "./issue_invoice.ts";

export interface Series {
  kind: DocumentKind;
  /** The lowest number that this database has not given. */
  next: number;
  /** False from a restore until the owner has said where it goes on. */
  confirmed: boolean;
  /** How many documents wait for a number. */
  waiting: number;
}

export const MAX_NEXT_NUMBER = 999_999_999;

const IN_RANGE = rule("Give a whole number from {min} to {max}.", { min: 1, max: MAX_NEXT_NUMBER });
const nextSchema = z.int(IN_RANGE).min(1, IN_RANGE).max(MAX_NEXT_NUMBER, IN_RANGE).optional();

export const nextNumbersSchema = z.object({
  receipt: nextSchema,
  invoice: nextSchema,
  creditNote: nextSchema,
});

export type NextNumbers = z.output<typeof nextNumbersSchema>;

export const FIELD_OF: Record<DocumentKind, keyof NextNumbers> = {
  receipt: "receipt",
  invoice: "invoice",
  credit_note: "creditNote",
};

export function listSeries(sql: Reader): Promise<Series[]> {
  return sql<Series[]>`
    select k.kind, coalesce(last_number, 0) + 1 as next, coalesce(confirmed, true) as confirmed,
      (select count(*) from documents where not test_mode and kind = k.kind and number is null) as waiting
    from unnest(${[...DOCUMENT_KINDS]}::text[]) with ordinality as k (kind, place)
    left join document_series s on s.kind = k.kind and not s.test_mode order by place`;
}

/** One that has given no number yet may start anywhere, to carry on from an earlier system. */
export function mayBeSet({ confirmed, next }: Series): boolean {
  return !confirmed || next === 1;
}

/** Numbers may have been given since the backup was taken. Documents go on being made, and wait for theirs. */
export async function holdNumbers(tx: Tx): Promise<void> {
  await tx`
    insert into document_series (test_mode, kind, confirmed) select false, unnest(${[
    ...DOCUMENT_KINDS,
  ]}::text[]), false
    on conflict (test_mode, kind) do update set confirmed = false`;
}

/** Sets the next numbers, gives waiting documents theirs in the order of their making, and mails those invoices again. */
export function confirmNumbers({ db, jobs }: Platform, actor: Actor, wanted: NextNumbers): Promise<Series[]> {
  return db.transaction({ actor }, async (tx) => {
    await tx`select lock_numbers()`;
    const details: Record<string, number> = {};
    for (const series of await listSeries(tx)) {
      const next = wanted[FIELD_OF[series.kind]];
      if (series.confirmed && (next === undefined || next === series.next)) continue;
      checkNext(series, next);
      await tx`
        insert into document_series as s (test_mode, kind, last_number, unbroken_from)
        values (false, ${series.kind}, ${next - 1}, ${next})
        on conflict (test_mode, kind) do update set confirmed = true, last_number = excluded.last_number,
          unbroken_from = case when s.last_number = excluded.last_number then s.unbroken_from else excluded.unbroken_from end`;
      details[`next_${series.kind}`] = next;
    }
    if (Object.keys(details).length === 0) return await listSeries(tx);

    const waiting = await tx<{ orderId: string; invoiced: boolean }[]>`
      select order_id, bool_or(kind = 'invoice') as invoiced from documents
      where not test_mode and number is null group by 1`;
    await tx`select number_documents(${waiting.map(({ orderId }) => orderId)}::uuid[])`;
    await jobs.enqueue(
      tx,
      INVOICE_MAIL,
      waiting.flatMap(({ orderId, invoiced }) => invoiced ? [{ orderId }] : []),
    );
    await recordAct(tx, { action: "changed", kind: "settings", subject: "", details });
    return await listSeries(tx);
  });
}

function checkNext(series: Series, next: number | undefined): asserts next is number {
  const field = FIELD_OF[series.kind];
  if (next === undefined) throw invalidField(field, msg("Fill this in."));
  if (!mayBeSet(series)) {
    const text = msg("These numbers are in use, and go on from {next} without a gap.", {
      next: String(series.next),
    });
    throw fieldRefusal("conflict", "numbers_in_use", field, text);
  }
  if (next < series.next) {
    const text = msg("That number has been used. Give {next} or higher.", { next: String(series.next) });
    throw invalidField(field, text);
  }
}
