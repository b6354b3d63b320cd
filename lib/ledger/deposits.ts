// What becomes of the money on lines that end without going back to the buyer.
import type { Tx } from "@/lib/platform/database.ts";
import { duesOf, sharesOf, takeFrom, totalOf } from "./balances.ts";
import { type Account, type Entry, type Funds, movement } from "./entry.ts";
import { type Line, liveLines } from "./line.ts";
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

interface Holdings extends Pick<Account, "entries"> {
  lines?: Line[];
  tickets?: { line: number; status: string }[];
}

/** Shares that were kept, and have neither gone back since nor come to pay for a ticket again. */
function keptShares({ entries, lines = [], tickets = [] }: Holdings): Funds[] {
  const kept = new Set(entries.filter(({ kind }) => kind === "kept").map(({ line }) => line));
  if (kept.size === 0) return [];
  for (const { number } of liveLines({ lines, tickets })) kept.delete(number);
  return sharesOf({ entries }).filter(({ line }) => kept.has(line));
}

/** What the seller still keeps of the money for tickets that are gone. */
export function keptOf(holdings: Holdings): number {
  return totalOf(keptShares(holdings));
}

export function keptLines(holdings: Required<Holdings>): Line[] {
  const numbers = new Set(keptShares(holdings).map(({ line }) => line));
  return holdings.lines.filter(({ number }) => numbers.has(number));
}

/** Whether an entry took its money out of a share that the seller was keeping. */
export function tookKept({ entries }: Pick<Account, "entries">, taking: Entry): boolean {
  const gains = entries.slice(0, entries.indexOf(taking))
    .filter(({ line, share, source }) => line === taking.line && share > 0 && source === null);
  return gains.at(-1)?.kind === "kept";
}
