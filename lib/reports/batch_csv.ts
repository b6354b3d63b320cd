import type { Reader } from "@/lib/platform/database.ts";
import { type BatchCode, listBatchCodes } from "@/lib/pricing/promo_batches.ts";
import { type Columns, csvStream, type Dialect } from "./csv.ts";

const COLUMNS: Columns<BatchCode> = {
  code: ({ code }) => code,
  used: ({ reference }) => reference ? "yes" : "no",
  order: ({ reference }) => reference ?? "",
};

/** The single-use codes of a batch, and which order has spent each. */
export function batchCsv(sql: Reader, id: number, dialect: Dialect): Promise<ReadableStream<Uint8Array>> {
  return csvStream(COLUMNS, (after) => listBatchCodes(sql, id, after), dialect);
}
