// What an order's entries add up to. Nothing here writes.
import { spread, sum } from "@/lib/platform/money.ts";
import { type Account, type Entry, type EntryKind, type Funds, REPRICING } from "./entry.ts";
import type { Line } from "./line.ts";

type Entries = Pick<Account, "entries">;

const REFUND_KINDS: EntryKind[] = ["refund", "refund_failed", "provider_refund", "provider_refund_failed"];

/** A figure added up for each position where it is not zero, in the order in which they began. */
function byPosition(entries: Entry[], figure: (entry: Entry) => number): Funds[] {
  const found = new Map<string, Funds>();
  for (const entry of entries) {
    const { orderId, eventId, paymentId, line, method } = entry;
    const key = `${orderId} ${eventId} ${paymentId} ${line}`;
    if (!found.has(key)) found.set(key, { orderId, eventId, paymentId, line, method, amount: 0 });
    found.get(key)!.amount += figure(entry);
  }
  return [...found.values()].filter(({ amount }) => amount !== 0);
}

export function totalOf(items: { amount: number }[]): number {
  return sum(items.map(({ amount }) => amount));
}

/** How much of each line each payment pays for. */
export function sharesOf({ entries }: Entries): Funds[] {
  return byPosition(entries, (entry) => entry.share);
}

/** Positive where the buyer is owed money. A refund that waits to be handed back is not among them. */
export function debtsOf({ entries }: Entries): Funds[] {
  return byPosition(entries, ({ kind, amount, share }) => isByHand(kind) ? 0 : amount - share);
}

/** What the buyer is owed, and what they have had back beyond what they paid. Payments are never netted. */
export function owedOf(account: Entries): { owed: number; overpaid: number } {
  const nets = [...Map.groupBy(debtsOf(account), (debt) => debt.paymentId).values()].map(totalOf);
  return { owed: sum(nets.filter((net) => net > 0)), overpaid: sum(nets.map((net) => Math.max(0, -net))) };
}

/** The debts that staff can pay. */
export function payableDebts(account: Entries): Funds[] {
  return [...Map.groupBy(debtsOf(account), (debt) => debt.paymentId).values()]
    .flatMap((debts) => takeFrom(debts.filter(({ amount }) => amount > 0), totalOf(debts)));
}

/** Up to `amount` out of these funds, in proportion. */
export function takeFrom<Item extends { amount: number }>(funds: Item[], amount: number): Item[] {
  const parts = spread(Math.max(0, Math.min(amount, totalOf(funds))), funds.map((each) => each.amount));
  return funds.map((each, index) => ({ ...each, amount: parts[index] })).filter((each) => each.amount > 0);
}

/** What each of these lines still lacks of its worth. */
export function duesOf({ entries }: Entries, lines: Line[]): { line: Line; amount: number }[] {
  const paid = new Map<number | null, number>();
  for (const { line, share } of entries) paid.set(line, (paid.get(line) ?? 0) + share);
  return lines.map((line) => ({ line, amount: line.worth - (paid.get(line.number) ?? 0) }));
}

/** A refund counts from when it is accepted, until it fails. */
export function refundedOf({ entries }: Entries): number {
  return sum(
    entries.map(({ kind, amount, share }) =>
      kind === "refund_due" ? -share : REFUND_KINDS.includes(kind) ? -amount : 0
    ),
  );
}

export function toHandBackOf({ entries }: Entries): number {
  return sum(entries.map(({ kind, amount, share }) => isByHand(kind) ? amount - share : 0));
}

/** What the buyer has yet to get from staff: after a refund that failed, or one that waits to be handed back. */
export function stillToPayBack(account: Entries): number {
  return owedOf(account).owed + toHandBackOf(account);
}

export function isDisputed({ entries }: Entries): boolean {
  return totalOf(entries.filter(({ kind }) => kind === "dispute" || kind === "dispute_won")) < 0;
}

/** What paid for the order, in order. An exchange's credit is one payment, whatever it came from. */
export function paymentsOf({ entries }: Entries): { method: string; amount: number }[] {
  const paying = entries.filter(({ kind, share }) =>
    share > 0 && (kind === "payment" || kind === "exchange")
  );
  return [...Map.groupBy(paying, ({ kind, paymentId }) => kind === "exchange" ? "" : paymentId)]
    .map(([paymentId, group]) => ({
      method: paymentId ? group[0].method : "exchange",
      amount: totalOf(group),
    }));
}

/** Where the part of the lines' price went that they are no longer worth. The figures add up to all of it. */
export function lossesOf(
  { entries, lines }: Pick<Account, "entries" | "lines">,
): { refunded: number; disputed: number; exchanged: number; neverPaid: number } {
  const lost = (...kinds: EntryKind[]): number =>
    sum(
      entries.map(({ kind, share }) =>
        kinds.includes(kind) && (kind !== "exchange" || share < 0) ? -share : 0
      ),
    );
  const refunded = lost(...REFUND_KINDS, "refund_due", "correction");
  const [disputed, exchanged] = [lost("dispute", "dispute_won"), lost("exchange")];
  const repriced = sum(entries.map(({ source, share }) => source === REPRICING ? -share : 0));
  const rest = sum(lines.map((line) => line.amount - line.worth)) - refunded - disputed - exchanged -
    repriced;
  // A deposit that went back before its order was paid after all was no refund of these lines.
  return { refunded: refunded + Math.min(0, rest), disputed, exchanged, neverPaid: Math.max(0, rest) };
}

function isByHand(kind: EntryKind): boolean {
  return kind === "refund_due" || kind === "handed_back";
}
