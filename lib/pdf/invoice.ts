import { itemsOf, ratesOf } from "@/lib/documents/items.ts";
import { bankFacts, epcCode } from "@/lib/documents/payment_code.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { sum } from "@/lib/platform/money.ts";
import {
  dateOf,
  entriesThen,
  groupsOf,
  headOf,
  type Issued,
  labelled,
  netAndTaxRows,
  notesOf,
  type Row,
  type SheetBody,
} from "./document_rows.ts";

export function invoiceSheet(issued: Issued): SheetBody {
  const { t, document, order } = issued;
  const items = itemsOf(issued);
  const total = totalOf(items);
  const lines = new Set<number | null>(items.map(({ number }) => number));
  const shares = entriesThen(issued).filter(({ line }) => lines.has(line)).map(({ share }) => share);
  const paid = Math.min(total, sum(shares));
  const paidRows: Row[] = [[t("Already paid"), -paid], [t("To pay"), total - paid, true]];
  return {
    ...headOf(issued, t("Invoice to")),
    facts: [[t("Date"), dateOf(issued)], [t("Due by"), dayText(t, document.dueOn!)], [
      t("Order"),
      order.reference,
    ]],
    groups: groupsOf(issued, items, true),
    total: labelled(issued, [t("Total"), total]),
    notes: notesOf(issued, [...netAndTaxRows(issued, ratesOf(items)), ...paid > 0 ? paidRows : []]),
    payment: howToPay(issued, total - paid),
  };
}

/** Null if there is nothing to pay, or no account to pay into. A part of an order gets no code for its part. */
export function howToPay({ t, seller, document, order }: Issued, amount: number): SheetBody["payment"] {
  const facts = bankFacts(seller, document, order.reference);
  if (amount <= 0 || facts.length === 0) return null;
  return {
    heading: t("Please pay {amount} by bank transfer", { amount: t.money(amount, order.currency) }),
    facts: facts.map(([label, value]) => [t(label), value]),
    code: order.whole ? epcCode(seller, document, order, amount) : null,
    caption: t("Scan with your banking app"),
  };
}

export function dayText(t: Translator, day: string): string {
  return t.time(new Date(`${day}T12:00Z`), "UTC", "date");
}
