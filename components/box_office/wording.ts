import { REFUNDED_BEFORE } from "@/lib/refunds/send_refund.ts";
import type { EntryKind } from "@/lib/ledger/entry.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";

const WAYS: Record<string, Message> = {
  cash: msg("Cash"),
  terminal: msg("Card terminal"),
  complimentary: msg("Complimentary"),
  offline: msg("Bank transfer"),
  stripe: msg("Card online"),
  test: msg("Test payment"),
  free: msg("Nothing to pay"),
  exchange: msg("Exchange"),
  collection: msg("On collection"),
  link: msg("Payment link"),
  invoice: msg("On invoice"),
  elsewhere: msg("Paid elsewhere"),
  gift_card: msg("Gift card"),
};

const WAYS_IN_A_SENTENCE: Record<string, Message> = {
  cash: msg("cash"),
  terminal: msg("card terminal"),
  offline: msg("bank transfer"),
  stripe: msg("card online"),
  test: msg("test payment"),
  elsewhere: msg("by hand"),
  gift_card: msg("gift card"),
};

export const ENTRY_KINDS: Record<EntryKind, Message> = {
  payment: msg("Payment"),
  refund: msg("Refund"),
  refund_failed: msg("Refund failed"),
  refund_due: msg("Refund accepted"),
  handed_back: msg("Handed back"),
  provider_refund: msg("Provider refund"),
  provider_refund_failed: msg("Provider refund failed"),
  dispute: msg("Dispute"),
  dispute_won: msg("Dispute won"),
  exchange: msg("Exchange"),
  moved: msg("Moved to other tickets"),
  kept: msg("Kept by the venue"),
  offset: msg("Offset"),
  correction: msg("Correction"),
};

const VOID_REASONS: Record<string, Message> = {
  unpaid: msg("Unpaid"),
  dropped: msg("Dropped"),
  refunded: msg("Refunded"),
  exchanged: msg("Exchanged"),
  reseated: msg("Reseated"),
  transferred: msg("Transferred"),
};

export const COUNTER_PAYMENTS: PaymentChoice[] = [
  { name: "cash", label: WAYS.cash, hint: msg("Goes in your drawer.") },
  { name: "terminal", label: WAYS.terminal, hint: msg("Take the payment on your own terminal first.") },
  { name: "complimentary", label: WAYS.complimentary, hint: msg("Every ticket is free.") },
];

export function wayOfPaying(method: string): Message {
  return WAYS[method] ?? verbatim(method);
}

export function wayInASentence(method: string): Message {
  return WAYS_IN_A_SENTENCE[method] ?? wayOfPaying(method);
}

/** The provider's own words, unless the refund never went to it. */
export function refundFailure(failure: string): Message {
  return failure === REFUNDED_BEFORE
    ? msg("The payment provider had already refunded this money.")
    : verbatim(failure);
}

export function voidReasonName(reason: string | null): Message {
  return VOID_REASONS[reason ?? ""] ?? msg("Void");
}
