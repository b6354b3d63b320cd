import { itemsOf, ratesOf } from "@/lib/documents/items.ts";
import type { CreditReason } from "@/lib/documents/document.ts";
import { standing } from "@/lib/documents/read_documents.ts";
import { CREDIT_REASONS, documentName } from "@/lib/documents/wording.ts";
import { list } from "@/lib/i18n/message.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import {
  dateOf,
  groupsOf,
  headOf,
  type Issued,
  labelled,
  netAndTaxRows,
  notesOf,
  type SheetBody,
  taxRows,
} from "./document_rows.ts";

export function creditNoteSheet(issued: Issued): SheetBody {
  const { t, document, earlier, order } = issued;
  const items = itemsOf(issued);
  const before = standing(earlier);
  const originals = before.filter(({ kind }) => kind !== "credit_note");
  const invoiced = originals.some(({ kind }) => kind === "invoice");
  const remaining = totalOf([...before, document].flatMap(({ lines }) => lines));
  return {
    ...headOf(issued, t("Credited to")),
    facts: [
      [t("Date"), dateOf(issued)],
      [t("Order"), order.reference],
      [t("Corrects"), t.show(list(originals.map(documentName)))],
      [t("Reason"), t(CREDIT_REASONS[document.reason as CreditReason])],
    ],
    groups: groupsOf(issued, items, invoiced),
    total: labelled(issued, [t("Total credited"), totalOf(items)]),
    notes: notesOf(issued, [
      ...(invoiced || document.billing ? netAndTaxRows : taxRows)(issued, ratesOf(items)),
      [t("Total remaining"), remaining, true],
    ]),
    payment: null,
  };
}
