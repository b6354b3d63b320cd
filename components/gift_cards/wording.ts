import type { CardEntryKind } from "@/lib/gift_cards/balance.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";

export const CARD_ENTRY_KINDS: Record<CardEntryKind, Message> = {
  issued: msg("Issued without payment"),
  bought: msg("Bought"),
  credit: msg("Credit in place of a refund"),
  spent: msg("Spent"),
  returned: msg("Refunded to the card"),
  purchase_refunded: msg("Refunded to its buyer"),
  shortfall: msg("Spent, and refunded all the same"),
  voided: msg("Voided"),
  reissued: msg("Given a new code"),
  frozen: msg("Frozen by a dispute"),
  thawed: msg("Dispute won"),
};
