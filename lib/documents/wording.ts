import { type Message, msg } from "@/lib/i18n/message.ts";
import { type CreditReason, type Document, numberText } from "./document.ts";

export const CREDIT_REASONS: Record<CreditReason, Message> = {
  refund: msg("Refunded"),
  exchange: msg("Credited in an exchange"),
  dispute: msg("Taken back in a dispute"),
  event_cancelled: msg("Performance cancelled"),
  cancelled: msg("Cancelled before payment"),
  replaced: msg("Replaced by a new invoice"),
};

/** "Invoice INV-000003". */
export function documentName(document: Pick<Document, "kind" | "testMode" | "number">): Message {
  const number = numberText(document);
  switch (document.kind) {
    case "receipt":
      return number ? msg("Receipt {number}", { number }) : msg("Provisional receipt");
    case "invoice":
      return number ? msg("Invoice {number}", { number }) : msg("Provisional invoice");
    case "credit_note":
      return number ? msg("Credit note {number}", { number }) : msg("Provisional credit note");
  }
}

/** Why it was issued, where its name does not say. */
export function reasonText(
  { reason, lostDiscount }: Pick<Document, "reason" | "lostDiscount">,
): Message | null {
  if (lostDiscount) return msg("Lost discount");
  if (reason === null || reason === "before_upgrade") return null;
  if (reason === "settles_invoice") return msg("Settles an invoice");
  return reason === "further" ? msg("Paid again after a credit note") : CREDIT_REASONS[reason];
}
