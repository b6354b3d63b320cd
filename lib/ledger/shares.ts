// Taking payments' shares off lines, to give back or to move to other lines.
import type { Tx } from "@/lib/platform/database.ts";
import { duesOf, sharesOf, takeFrom, totalOf } from "./balances.ts";
import { type Account, type Funds, movement } from "./entry.ts";
import type { Line } from "./line.ts";
import { post } from "./post.ts";

/** All that has been paid for these lines and is still with them. */
export function sharesOn(account: Account, lines: Line[]): Funds[] {
  const numbers = new Set<number | null>(lines.map((line) => line.number));
  return sharesOf(account).filter(({ line }) => numbers.has(line));
}

/**
 * Which shares a part of these lines' worth comes out of: the latest payment's first, each ticket giving in
 * proportion, and its price before its fee. To ask for more than they have is a bug.
 */
export function drawShares(account: Account, lines: Line[], amount: number): Funds[] {
  const ticketOf = new Map<number | null, number>(
    lines.map(({ number, parent }) => [number, parent ?? number]),
  );
  const drawn: Funds[] = [];
  let rest = amount;
  for (
    const shares of [...Map.groupBy(sharesOn(account, lines), (share) => share.paymentId).values()].reverse()
  ) {
    const tickets = [...Map.groupBy(shares, ({ line }) => ticketOf.get(line)).values()]
      .map((own) => ({ own: own.toSorted((a, b) => a.line! - b.line!), amount: totalOf(own) }));
    for (const ticket of takeFrom(tickets, rest)) {
      rest -= ticket.amount;
      drawn.push(...takeInOrder(ticket.own, ticket.amount));
    }
  }
  if (rest > 0) throw new Error(`An order was asked for ${amount}, which is ${rest} more than it has.`);
  return drawn;
}

function takeInOrder(funds: Funds[], amount: number): Funds[] {
  let rest = amount;
  return funds.map((each) => {
    const part = Math.min(rest, each.amount);
    rest -= part;
    return { ...each, amount: part };
  }).filter((each) => each.amount > 0);
}

/** An exchange: shares of one locked order go to pay for another. Each stays its own payment's. */
export async function moveShares(tx: Tx, from: Account, shares: Funds[], to: Account): Promise<void> {
  for (const [paymentId, own] of Map.groupBy(shares, (share) => share.paymentId)) {
    const paid = takeFrom(duesOf(to, to.lines), totalOf(own));
    if (totalOf(paid) !== totalOf(own)) throw new Error("An exchange brought more than its order lacks.");
    await post(tx, [from, to], [
      ...own.map((share) => movement(share, "exchange", -share.amount, -share.amount)),
      ...paid.map(({ line: { orderId, eventId, number }, amount }) =>
        movement({ ...own[0], orderId, eventId, line: number }, "exchange", amount, amount)
      ),
    ]);
    await tx`update payments set order_ids = order_ids || ${to.id}::uuid where id = ${paymentId}`;
  }
}
