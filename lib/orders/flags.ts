import { type Message, msg } from "@/lib/i18n/message.ts";
import { owedOf, toHandBackOf } from "@/lib/ledger/balances.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { ofEvents, type Order } from "./order.ts";

/** Why staff should look at a part of an order. */
export const FLAGS = {
  hand_back: msg("Money must be handed back to the buyer."),
  refund_failed: msg("A refund failed, so the buyer is still owed money."),
  provider_refund: msg(
    "Refunded at the payment provider. Valid tickets still admit. Refunding them voids them, and sends no money twice.",
  ),
  provider_refund_failed: msg("A refund made at the payment provider failed."),
  dispute: msg(
    "The buyer has disputed the payment, and the bank has taken the money back. " +
      "Valid tickets still admit. Refunding them voids them, and sends no money twice.",
  ),
  dispute_won: msg("The dispute was won, and the money is back."),
  gift_card_void: msg(
    "A refund went to a gift card that is void. Reissue the card, so that its holder can spend it.",
  ),
  wrong_amount: msg("A payment of the wrong amount came, and was sent back."),
  unbalanced: msg(
    "This order's money did not add up when Usher was upgraded. Check its history against the bank's before paying anything back.",
  ),
} satisfies Record<string, Message>;

export type Flag = keyof typeof FLAGS;

/** Flags parts of a locked order. */
export async function raiseFlag(tx: Tx, order: Order, eventIds: number[], flag: Flag): Promise<void> {
  for (const part of ofEvents(order.parts, eventIds)) part.flag = flag;
  await tx`update order_parts set flag = ${flag} where order_id = ${order.id} and event_id = any(${eventIds}::int[])`;
}

/**
 * Makes the flags of a locked order say whether money is due to its buyer. A flag for some other cause stays,
 * unless staff have `seen` it.
 */
export async function reviewFlags(
  tx: Tx,
  order: Order,
  seen?: { eventIds: number[]; flag: string },
): Promise<void> {
  for (const { eventId, flag } of order.parts) {
    const cleared = seen?.flag === flag && seen.eventIds.includes(eventId);
    if (flag && flag !== "hand_back" && flag !== "refund_failed" && !cleared) continue;
    const own = { entries: ofEvents(order.entries, [eventId]) };
    const due = owedOf(own).owed > 0 ? "refund_failed" : toHandBackOf(own) > 0 ? "hand_back" : null;
    if (due === flag) continue;
    order.parts.find((part) => part.eventId === eventId)!.flag = due;
    await tx`update order_parts set flag = ${due} where order_id = ${order.id} and event_id = ${eventId}`;
  }
}
