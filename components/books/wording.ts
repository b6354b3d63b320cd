import { wayOfPaying } from "@/components/box_office/wording.ts";
import type { Period } from "@/lib/books/periods.ts";
import type { EntryQuery } from "@/lib/books/selection.ts";
import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";

export const MOVEMENT_NAMES: Record<NonNullable<EntryQuery["movement"]>, Message> = {
  payment: msg("Payments"),
  refund: msg("Refunds"),
  refund_failed: msg("Refunds that failed"),
  dispute: msg("Disputed payments"),
  dispute_won: msg("Disputes won"),
  credit_given: msg("Credit for tickets given up"),
  credit_spent: msg("Credit spent on new tickets"),
  moved: msg("Deposits, discounts and debts moved"),
  gift_card_spent: msg("Spent from gift cards"),
  gift_card_refund: msg("Refunded to gift cards"),
  gift_cards: msg("Paid by gift card"),
  money: msg("Money in and out"),
  credit: msg("Exchange credit"),
};

const KINDS = new Map([
  ["ticket", msg("Tickets")],
  ["fee", msg("Booking fees")],
  ["add_on", msg("Add-ons")],
  ["donation", msg("Donations")],
  ["gift_card", msg("Gift cards")],
  ["unallocated", msg("Unallocated money")],
]);

export function kindName(kind: string): Message {
  return KINDS.get(kind) ?? verbatim(kind);
}

export function methodName(method: string): Message {
  if (method === "internal") return msg("No money moved");
  // The name may come from an address.
  return method in Object.prototype ? verbatim(method) : wayOfPaying(method);
}

export function dayText(t: Translator, day: string): string {
  return Temporal.PlainDate.from(day).toLocaleString(t.locale, { dateStyle: "medium" });
}

export function periodText(t: Translator, { from, to }: Period): string {
  return from === to ? dayText(t, from) : t("{from} to {to}", { from: dayText(t, from), to: dayText(t, to) });
}
