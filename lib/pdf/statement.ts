// What is open between buyer and seller changes from day to day, so it has a page apart from the documents.
import { stillToPayBack } from "@/lib/ledger/balances.ts";
import { depositOf } from "@/lib/orders/order.ts";
import { type Issued, labelled, notesOf, type Row, type SheetBody } from "./document_rows.ts";
import { howToPay } from "./invoice.ts";

/** Null unless the buyer has yet to get money back. */
export function refundStatement(issued: Issued): SheetBody | null {
  const amount = stillToPayBack(issued.order);
  return amount > 0 ? statement(issued, [issued.t("Still to be paid back"), amount]) : null;
}

/** What is left to pay of an invoice. Null unless the order waits for money. */
export function dueStatement(invoice: Issued): SheetBody | null {
  const { t, order: { status, due } } = invoice;
  if (status !== "pending" || due <= 0) return null;
  const paid = depositOf(invoice.order);
  return {
    ...statement(invoice, [t("Still to pay"), due]),
    notes: notesOf(invoice, paid > 0 ? [[t("Total remaining"), due + paid], [t("Already paid"), -paid]] : []),
    payment: howToPay(invoice, due),
  };
}

function statement(issued: Issued, row: Row): SheetBody {
  const { t, order, seller } = issued;
  const title = t("Statement");
  return {
    title,
    continued: title,
    remark: t("This is not a tax document. It shows how things stand on the date below."),
    facts: [[t("Date"), t.time(new Date(), seller.timeZone, "date")], [t("Order"), order.reference]],
    buyer: null,
    groups: [],
    total: labelled(issued, row),
    notes: [],
    payment: null,
  };
}
