// The only writer of the ledger, of what lines are worth, and of what payments owe.
import type { Tx } from "@/lib/platform/database.ts";
import type { Account, Entry, Movement } from "./entry.ts";
import { type Line, priceOf, taxIn } from "./line.ts";

/** Writes movements of locked orders. The accounts are brought up to date too, for the caller's next step. */
export async function post(tx: Tx, accounts: Account[], movements: Movement[]): Promise<void> {
  const revalued = new Set<Line>();
  const entries = [...Map.groupBy(movements, ({ orderId }) => orderId)].flatMap(([orderId, own]) =>
    enter(accounts.find(({ id }) => id === orderId)!, own, revalued)
  );
  await Promise.all([insertEntries(tx, entries), saveWorth(tx, [...revalued]), saveOwed(tx, entries)]);
}

/** Adds movements to an account in memory, each with its tax, and gives the new entries. */
export function enter(account: Account, movements: Movement[], revalued?: Set<Line>): Entry[] {
  const held = new Map<number | null, number>();
  for (const { line, amount } of account.entries) held.set(line, (held.get(line) ?? 0) + amount);
  const createdAt = new Date();
  const entries = movements.filter(({ amount, share }) => amount !== 0 || share !== 0).map((movement) => {
    const line = account.lines.find(({ number }) => number === movement.line);
    const before = held.get(movement.line) ?? 0;
    held.set(movement.line, before + movement.amount);
    if (line && movement.share !== 0 && !paysDue(movement)) {
      line.worth += movement.share;
      revalued?.add(line);
    }
    // By the running total, so that all of a line's money takes exactly all of its tax back.
    const tax = line ? taxIn(line, before + movement.amount) - taxIn(line, before) : 0;
    return { ...movement, tax, actor: "", createdAt };
  });
  account.entries.push(...entries);
  return entries;
}

/** Any other change of a share changes what its line is worth. */
function paysDue({ kind, share }: Movement): boolean {
  return share > 0 && (kind === "payment" || kind === "exchange" || kind === "moved");
}

/** The database adds the time, the business day and the acting staff member. */
export async function insertEntries(tx: Tx, entries: Entry[]): Promise<void> {
  if (entries.length === 0) return;
  // One-letter keys: writing and reading this is a good part of an order's cost.
  const rows = entries.map((entry) => ({
    o: entry.orderId,
    e: entry.eventId,
    p: entry.paymentId,
    l: entry.line,
    k: entry.kind,
    m: entry.method,
    a: entry.amount,
    s: entry.share,
    t: entry.tax,
    c: entry.source ?? undefined,
  }));
  await tx`
    insert into ledger (order_id, event_id, payment_id, line, kind, method, amount, share, tax, source, day)
    select *, (select business_day())
    from json_to_recordset(${JSON.stringify(rows)}::text::json)
      as entry (o uuid, e int, p uuid, l int, k text, m text, a bigint, s bigint, t bigint, c text)`
    .execute();
}

/** For lines that nothing pays for: their order has ended unpaid, or is paid after all. */
export function revalue(tx: Tx, lines: Line[], worth: "nothing" | "as sold"): Promise<void> {
  for (const line of lines) line.worth = worth === "nothing" ? 0 : priceOf(line);
  return saveWorth(tx, lines);
}

/** Ends extras of one locked order, or with null brings them back. Their money is the caller's to move. */
export async function voidExtras(tx: Tx, lines: Line[], reason: string | null): Promise<void> {
  if (lines.length === 0) return;
  for (const line of lines) line.voidReason = reason;
  await tx`
    update lines set void_reason = ${reason}
    where order_id = ${lines[0].orderId} and number = any(${lines.map(({ number }) => number)}::int[])`;
}

async function saveWorth(tx: Tx, lines: Line[]): Promise<void> {
  if (lines.length === 0) return;
  const rows = lines.map(({ orderId, number, worth }) => ({ order_id: orderId, number, worth }));
  await tx`
    update lines l set worth = new.worth
    from json_to_recordset(${
    JSON.stringify(rows)
  }::text::json) as new (order_id uuid, number int, worth bigint)
    where (l.order_id, l.number) = (new.order_id, new.number)
      and l.order_id = any(${[...new Set(lines.map((line) => line.orderId))]}::uuid[])`.execute();
}

async function saveOwed(tx: Tx, entries: Entry[]): Promise<void> {
  const changes = new Map<string, number>();
  for (const { paymentId, amount, share } of entries) {
    changes.set(paymentId, (changes.get(paymentId) ?? 0) + amount - share);
  }
  await Promise.all(
    [...changes].filter(([, change]) => change !== 0).sort()
      .map(([id, change]) => tx`update payments set owed = owed + ${change} where id = ${id}`.execute()),
  );
}
