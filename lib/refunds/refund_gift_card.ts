import { lockCard } from "@/lib/gift_cards/balance.ts";
import type { GiftCard } from "@/lib/gift_cards/card.ts";
import { getCard } from "@/lib/gift_cards/read_cards.ts";
import { unspentOf } from "@/lib/gift_cards/refunds.ts";
import { msg } from "@/lib/i18n/message.ts";
import { drawShares } from "@/lib/ledger/shares.ts";
import type { Order } from "@/lib/orders/order.ts";
import { lockOrder, readOrders } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { refundTickets, returnFunds } from "./return_money.ts";

/** How much of its price a card's buyer can have back: what is unspent of it. */
export async function refundableOfCard(sql: Reader, card: GiftCard, known?: Order): Promise<number> {
  if (card.origin !== "bought" || card.status === "unpaid") return 0;
  const order = known ?? (await readOrders(sql, [card.orderId!]))[0];
  return Math.min(await unspentOf(sql, card), order.lines.find(({ number }) => number === card.line)!.worth);
}

/** Gives a card's buyer back what is left on it, the way that they paid, and says how much that was. */
export function refundGiftCard(services: PaymentServices, actor: Actor, id: number): Promise<number> {
  return services.db.transaction({ actor }, async (tx) => {
    const { origin, orderId } = await getCard(tx, id);
    if (origin !== "bought") throw nothingToRefund();
    const order = await lockOrder(tx, orderId!);
    const card = await lockCard(tx, id);
    const amount = await refundableOfCard(tx, card, order);
    if (amount === 0) throw nothingToRefund();
    const line = order.lines.find(({ number }) => number === card.line)!;
    if (amount === line.worth) return await refundTickets(tx, services, order, [], "staff", [line]);
    // The card goes on, empty: what it has paid for may yet be refunded to it.
    await returnFunds(tx, services, order, drawShares(order, [line], amount), {
      reason: "staff",
      outOf: "shares",
    });
    return amount;
  });
}

function nothingToRefund(): Refusal {
  return new Refusal(
    "conflict",
    "nothing_to_refund",
    msg("Nothing that was paid for this gift card is left to refund."),
  );
}
