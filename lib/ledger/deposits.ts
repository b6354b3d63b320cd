// What becomes of the money on lines that end without going back to the buyer.
import type { Tx } from "@/lib/platform/database.ts";
import { duesOf, takeFrom, totalOf } from "./balances.ts";
import { type Account, movement } from "./entry.ts";
import type { Line } from "./line.ts";
import { post, revalue } from "./post.ts";
import { sharesOn } from "./shares.ts";

/**
 * What has been paid for some lines of a locked order goes towards what others lack, the earliest payment
 * first. What those cannot take stays where it is.
 */
export async function moveDeposit(tx: Tx, account: Account, from: Line[], to: Line[]): Promise<void> {
  for (const shares of Map.groupBy(sharesOn(account, from), (share) => share.paymentId).values()) {
    const paid = takeFrom(duesOf(account, to), totalOf(shares));
    await post(tx, [account], [
      ...takeFrom(shares, totalOf(paid)).map((share) =>
        movement(share, "moved", -share.amount, -share.amount)
      ),
      ...paid.map(({ line: { eventId, number }, amount }) =>
        movement({ ...shares[0], eventId, line: number }, "moved", amount, amount)
      ),
    ]);
  }
}

/**
 * The seller keeps what has been paid for lines whose tickets are gone, and each is then worth just that. No
 * money moves, so the day's takings and tax stay as they are.
 */
export async function keepShares(tx: Tx, account: Account, lines: Line[]): Promise<void> {
  const shares = sharesOn(account, lines);
  await post(tx, [account], shares.map((share) => movement(share, "kept", -share.amount, -share.amount)));
  await revalue(tx, lines, "nothing");
  await post(tx, [account], shares.map((share) => movement(share, "kept", share.amount, share.amount)));
}

/** What the seller has kept of the money for tickets that are gone. */
export function keptOf({ entries }: Pick<Account, "entries">): number {
  return totalOf(entries.filter(({ kind, share }) => kind === "kept" && share > 0));
}
