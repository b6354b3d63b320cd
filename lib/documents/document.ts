import type { Billing } from "@/lib/orders/booking.ts";

export const DOCUMENT_KINDS = ["receipt", "invoice", "credit_note"] as const;

export type DocumentKind = typeof DOCUMENT_KINDS[number];

export type CreditReason = "refund" | "exchange" | "dispute" | "event_cancelled" | "cancelled" | "replaced";

/**
 * "settles_invoice" bills nothing and has no tax. "further" bills what came back after a credit note, as a
 * dispute that was won. "before_upgrade" also shows what had gone back by the upgrade.
 */
export type ReceiptReason = "settles_invoice" | "further" | "before_upgrade";

/** What a document bills for one of its order's lines. Negative on a credit note. */
export interface DocumentLine {
  line: number;
  amount: number;
  tax: number;
}

/** A row of `documents`, which the database writes: see the migration that makes it. */
export interface Document {
  /** Among its order's documents, from 1. */
  position: number;
  kind: DocumentKind;
  testMode: boolean;
  /** Null from a restore until the owner has confirmed the next numbers. */
  number: number | null;
  issuedAt: Date;
  reason: CreditReason | ReceiptReason | null;
  /** A "further" receipt that bills what tickets lost of an offer. */
  lostDiscount?: boolean;
  sellerVersion: number;
  eventVersions: number[];
  language: string;
  name: string;
  email: string;
  billing: Billing | null;
  dueOn: string | null;
  lines: DocumentLine[];
  /** The last entry of the ledger that it knows of. */
  lastEntry: number | null;
}

const PREFIXES: Record<DocumentKind, string> = { receipt: "", invoice: "INV-", credit_note: "CN-" };

/** Such as "000012", "INV-000003" or "TEST-CN-000001". No two documents share one. */
export function numberText(
  { kind, testMode, number }: Pick<Document, "kind" | "testMode" | "number">,
): string | null {
  if (number === null) return null;
  return `${testMode ? "TEST-" : ""}${PREFIXES[kind]}${String(number).padStart(6, "0")}`;
}

/** The series and number that this text names: as `numberText` writes it, or an invoice's payment reference. */
export function readNumber(text: string): { kind?: DocumentKind; testMode: boolean; number: number } | null {
  const match = /^(RF\d\d)?(TEST)?(INV|CN)?(\d{1,12})$/.exec(text.toUpperCase().replace(/[\s-]/g, ""));
  if (!match) return null;
  const [, reference, test, prefix, digits] = match;
  const kind = reference || prefix === "INV" ? "invoice" : prefix ? "credit_note" : undefined;
  return { kind, testMode: !!test, number: Number(digits) };
}

/** Whether it counts in the books. The receipt of an invoice only says that the money came. */
export function bills({ reason }: Pick<Document, "reason">): boolean {
  return reason !== "settles_invoice";
}
