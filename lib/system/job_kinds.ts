import { type Message, msg, type Value } from "@/lib/i18n/message.ts";

/** By the name that jobs are stored under. */
const TITLES = new Map<string, Message>([
  ["cancellations", msg("Cancellations")],
  ["renewals", msg("Renewals")],
  ["invoice_mail", msg("Invoice mail")],
  ["letters", msg("Letters")],
  ["mailings", msg("Messages to ticket holders")],
  ["notices", msg("Notices")],
  ["order_mail", msg("Order mail")],
  ["refunds", msg("Refunds")],
  ["reversals", msg("Reversals")],
  ["webhooks", msg("Webhooks")],
]);

export function jobKindTitle(kind: string): Value {
  return TITLES.get(kind) ?? kind;
}
