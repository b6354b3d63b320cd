import { bills, numberText } from "@/lib/documents/document.ts";
import { type DocumentQuery, listDocuments, type ListedDocument } from "@/lib/documents/list_documents.ts";
import type { RateTotal } from "@/lib/ledger/line.ts";
import type { Database } from "@/lib/platform/database.ts";
import { amountToText } from "@/lib/platform/money.ts";
import { type Cell, type Columns, csvStream, type Dialect } from "./csv.ts";

type Row = ListedDocument & RateTotal;

const PAGE_SIZE = 1_000;

function decimal({ currency }: Row, amount: number): Cell {
  return { decimal: amountToText(amount, currency) };
}

/** The receipt of an invoice has its amount under "settled", so that "total" can be added up. */
const COLUMNS: Columns<Row> = {
  number: (row) => numberText(row)!,
  kind: (row) => row.kind,
  date: (row) => row.day,
  due: (row) => row.dueOn ?? "",
  order: (row) => row.reference,
  name: (row) => row.name,
  organisation: (row) => row.billing?.organisation ?? "",
  tax_number: (row) => row.billing?.taxNumber ?? "",
  reason: (row) => row.reason ?? "",
  currency: (row) => row.currency,
  tax_percent: (row) => row.taxPercent,
  net: (row) => decimal(row, bills(row) ? row.amount - row.tax : 0),
  tax: (row) => decimal(row, row.tax),
  total: (row) => decimal(row, bills(row) ? row.amount : 0),
  settled: (row) => decimal(row, bills(row) ? 0 : row.amount),
};

/** A row for each document and rate of tax. */
export function documentsCsv(
  { sql }: Database,
  query: DocumentQuery,
  dialect: Dialect,
): Promise<ReadableStream<Uint8Array>> {
  return csvStream(COLUMNS, async (after) => {
    const page = await listDocuments(sql, { ...query, after: after ?? undefined }, {
      size: PAGE_SIZE,
      oldestFirst: true,
    });
    return {
      ...page,
      items: page.items.flatMap((document) => document.rates.map((rate) => ({ ...document, ...rate }))),
    };
  }, dialect);
}
