import { followReversal } from "@/lib/gift_cards/purchases.ts";
import { tookKept } from "@/lib/ledger/deposits.ts";
import type { Entry } from "@/lib/ledger/entry.ts";
import { liveLines, priceOf } from "@/lib/ledger/line.ts";
import type { Payment } from "@/lib/ledger/payment.ts";
import { putBack, takeOut } from "@/lib/ledger/reversal.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { ReversalNews } from "@/lib/payments/provider.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { announce, lockOrdersOf } from "./payment_orders.ts";

/** The kind of entry, which is also the flag, and the topic. */
const EFFECTS = {
  refund: {
    taken: ["provider_refund", "order.refunded"],
    undone: ["provider_refund_failed", "order.refund_failed"],
  },
  dispute: { taken: ["dispute", "order.disputed"], undone: ["dispute_won", "order.dispute_won"] },
} as const;

/**
 * Books a dispute, or a refund that was made at the provider, once. Tickets stay valid: whether they should
 * is for staff to judge.
 */
export async function applyReversal(
  tx: Tx,
  platform: Platform,
  payment: Payment,
  news: ReversalNews,
): Promise<void> {
  const orders = await lockOrdersOf(tx, payment.id);
  const [earlier] = await tx<{ undone: boolean }[]>`
    select undone from reversals where provider = ${payment.method} and id = ${news.id}`;
  const undone = news.state === "undone";
  if (earlier && (earlier.undone || !undone)) return;
  await tx`
    insert into reversals (provider, id, payment_id, amount, undone)
    values (${payment.method}, ${news.id}, ${payment.id}, ${news.amount}, ${undone})
    on conflict (provider, id) do update set undone = true`;

  const [kind, topic] = EFFECTS[news.kind][undone ? "undone" : "taken"];
  const cause = { paymentId: payment.id, kind, source: news.id };
  // News of a won dispute may come before news of the dispute, and then there is nothing to put back.
  const movements = undone
    ? await putBack(tx, orders, cause, (entry) => regainable(orders, entry))
    : await takeOut(tx, orders, cause, news.amount);
  await followReversal(tx, orders, movements);
  await announce(tx, platform, orders, movements, { topic, flag: kind, data: { reason: "provider" } });
}

/**
 * How much worth the entry's line can take back: none if its ticket was voided meanwhile, or if its booking has
 * been paid afresh. Money that the seller was keeping is the seller's again.
 */
function regainable(orders: Order[], entry: Entry): number {
  const order = orders.find(({ id }) => id === entry.orderId)!;
  const lines = tookKept(order, entry) ? order.lines : liveLines(order);
  const line = lines.find(({ number }) => number === entry.line);
  return line ? priceOf(line) - line.worth : 0;
}
