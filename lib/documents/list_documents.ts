import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { RateTotal } from "@/lib/ledger/line.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { type Document, DOCUMENT_KINDS, readNumber } from "./document.ts";
import { billsLostDiscount } from "./read_documents.ts";

export const DOCUMENTS_A_PAGE = 50;

const daySchema = z.iso.date(rule("Give a date such as 2031-02-14."))
  .refine((day) => day >= "1000", rule("Give a date such as 2031-02-14.")).optional();

export const documentQuerySchema = z.object({
  kind: z.enum(DOCUMENT_KINDS).optional(),
  q: lineSchema.optional().describe(
    "A document's number, an invoice's payment reference or an order's reference",
  ),
  from: daySchema.describe("A date on the seller's clock"),
  to: daySchema.describe("Included"),
  testMode: z.enum(["true", "false"]).optional().describe("True for the documents of test orders"),
  after: z.string().regex(/^[a-z_]{1,20}\.\d{1,15}$/, rule("This is not a page of the list.")).optional()
    .describe("The `next` of the previous page"),
});

export type DocumentQuery = z.output<typeof documentQuerySchema>;

export interface ListedDocument
  extends Omit<Document, "lines" | "sellerVersion" | "eventVersions" | "lastEntry"> {
  number: number;
  orderId: string;
  reference: string;
  currency: string;
  /** On the seller's clock as it was then. */
  day: string;
  /** The highest rate first. */
  rates: RateTotal[];
}

/** Kind by kind, by number. Those that wait for a number are not listed. */
export async function listDocuments(
  sql: Reader,
  query: DocumentQuery,
  { size = DOCUMENTS_A_PAGE, oldestFirst = false } = {},
): Promise<Paged<ListedDocument>> {
  const { kind, q, from, to, after } = query;
  const [afterKind, afterNumber] = after?.split(".") ?? [];
  const direction = oldestFirst ? sql`asc` : sql`desc`;
  const beyond = oldestFirst ? sql`>` : sql`<`;
  const rows = await sql<ListedDocument[]>`
    select d.*, d.due_on::text as due_on, d.day::text as day, o.reference, o.currency,
      ${billsLostDiscount(sql)} as lost_discount, (
      select coalesce(json_agg(rate order by "taxPercent" desc), '[]') from (
        select l.tax_percent as "taxPercent", sum(x.amount) as amount, sum(x.tax) as tax
        from document_lines(d.order_id, d.lines) x join lines l on (l.order_id, l.number) = (d.order_id, x.line)
        group by 1) as rate) as rates
    from (
      select * from documents, lateral (
        select (issued_at at time zone (select time_zone from seller_versions where id = seller_version))::date as day
      ) as dated
      where number is not null and ${
    q ? matching(sql, q, query) : sql`test_mode = ${query.testMode === "true"}`
  }
        ${kind ? sql`and kind = ${kind}` : sql``}
        ${from ? sql`and day >= ${from}::text::date` : sql``} ${
    to ? sql`and day <= ${to}::text::date` : sql``
  }
        ${
    after ? sql`and (kind, number) ${beyond} (${afterKind}::text, ${afterNumber}::text::bigint)` : sql``
  }
      order by kind ${direction}, number ${direction} limit ${size + 1}
    ) d join orders o on o.id = d.order_id order by d.kind ${direction}, d.number ${direction}`;
  return toPage(rows, size, (last) => `${last.kind}.${last.number}`);
}

function matching(sql: Reader, text: string, query: DocumentQuery): ReturnType<Reader> {
  const named = readNumber(text);
  const reference = text.toUpperCase().replace(/[\s-]/g, "").replace(/^.../, "$&-");
  return sql`(
    order_id = (select id from orders where reference = ${reference})
    or (test_mode = ${!!named?.testMode || query.testMode === "true"} and number = ${named?.number ?? 0}
      and kind = any(${named?.kind ? [named.kind] : [...DOCUMENT_KINDS]}::text[])))`;
}
