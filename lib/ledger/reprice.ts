// A ticket's price follows what its order still earns of a pick-your-own offer.
import type { Tx } from "@/lib/platform/database.ts";
import { takeFrom, totalOf } from "./balances.ts";
import { type Account, type Funds, movement, REPRICING } from "./entry.ts";
import type { Line } from "./line.ts";
import { post } from "./post.ts";

/** Saves the worth and the offer of lines of locked orders, as they are in memory. */
export async function saveRepriced(tx: Tx, lines: Line[]): Promise<void> {
  await Promise.all(lines.map(({ orderId, number, worth, offer }) =>
    tx`
      update lines set worth = ${worth}, offer = ${JSON.stringify(offer)}::text::jsonb
      where order_id = ${orderId} and number = ${number}`.execute()
  ));
}

/** Pays what lines lack with shares of others, as far as those go, and gives what is left of the shares. */
export async function payWithShares(
  tx: Tx,
  accounts: Account[],
  shares: Funds[],
  lacking: { line: Line; amount: number }[],
): Promise<Funds[]> {
  const dues = lacking.map((due) => ({ due, amount: due.amount }));
  const left: Funds[] = [];
  for (const share of shares) {
    const paid = takeFrom(dues, share.amount);
    const moved = totalOf(paid);
    if (moved < share.amount) left.push({ ...share, amount: share.amount - moved });
    await post(tx, accounts, [
      movement(share, "moved", -moved, -moved, REPRICING),
      ...paid.map(({ due: { line: { orderId, eventId, number } }, amount }) =>
        movement({ ...share, orderId, eventId, line: number }, "moved", amount, amount, REPRICING)
      ),
    ]);
    for (const { due, amount } of paid) dues.find((each) => each.due === due)!.amount -= amount;
    for (const orderId of new Set(paid.map(({ due }) => due.line.orderId))) {
      if (orderId === share.orderId) continue;
      await tx`
        update payments set order_ids = order_ids || ${orderId}::uuid
        where id = ${share.paymentId} and ${orderId}::uuid <> all(order_ids)`;
    }
  }
  return left;
}
