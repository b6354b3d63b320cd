import { z } from "zod";
import { bills, DOCUMENT_KINDS, numberText } from "@/lib/documents/document.ts";
import type { ListedDocument } from "@/lib/documents/list_documents.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { sum } from "@/lib/platform/money.ts";
import type { Seller } from "@/lib/seller/seller.ts";

export const documentShape = z.object({
  kind: z.enum(DOCUMENT_KINDS),
  number: z.string().nullable().describe("Such as INV-000012. Null while it waits for one after a restore"),
  issuedAt: z.iso.datetime(),
  dueOn: z.iso.date().nullable(),
  reason: z.string().nullable(),
  bills: z.boolean().describe("False for the receipt of an invoice, which must not be counted again"),
  testMode: z.boolean(),
  reference: z.string().describe("The order's"),
  name: z.string(),
  billing: z.object({ organisation: z.string(), address: z.string(), taxNumber: z.string() }).nullable(),
  currency: z.string(),
  total: z.int().describe("With its tax. Negative on a credit note"),
  tax: z.int(),
  rates: z.array(z.object({ taxPercent: z.number(), amount: z.int(), tax: z.int() })),
});

export const seriesShape = z.object({
  items: z.array(z.object({
    kind: z.enum(DOCUMENT_KINDS),
    next: z.int().describe("The lowest number that this database has not given"),
    confirmed: z.boolean().describe("False after a restore"),
    waiting: z.int().describe("How many documents wait for a number"),
  })),
});

type Shown = Omit<ListedDocument, "number" | "orderId" | "day"> & { number: number | null };

export function documentJson(document: Shown): z.output<typeof documentShape> {
  const { kind, issuedAt, dueOn, reason, testMode, reference, name, billing, currency, rates } = document;
  return {
    kind,
    number: numberText(document),
    issuedAt: issuedAt.toISOString(),
    dueOn,
    reason,
    bills: bills(document),
    testMode,
    reference,
    name,
    billing,
    currency,
    total: totalOf(rates),
    tax: sum(rates.map(({ tax }) => tax)),
    rates,
  };
}

export function sellerJson({ currency, timeZone, accountHolder, iban, bic, bankDetails }: Seller): Seller {
  return { currency, timeZone, accountHolder, iban, bic, bankDetails };
}
