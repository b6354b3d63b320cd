// Money that leaves a payment unasked, or comes back to it. `accounts` are all the locked orders that have
// had the payment, the latest first: its debts are one, whichever order holds them.
import type { Tx } from "@/lib/platform/database.ts";
import { debtsOf, sharesOf, takeFrom, totalOf } from "./balances.ts";
import { type Account, type Entry, type EntryKind, type Funds, type Movement, movement } from "./entry.ts";
import { post } from "./post.ts";

interface Cause {
  paymentId: string;
  kind: EntryKind;
  source: string;
}

/** It comes out of what the buyer was owed, and then out of the lines' worth. Any more leaves them overpaid. */
export async function takeOut(
  tx: Tx,
  accounts: Account[],
  { paymentId, kind, source }: Cause,
  amount: number,
): Promise<Movement[]> {
  const own = accounts.map((account) => ({ entries: entriesOf([account], paymentId) }));
  const movements: Movement[] = [];
  let rest = amount;
  const take = (funds: Funds[], offWorth: boolean): void => {
    for (const part of takeFrom(funds.filter((each) => each.amount > 0), rest)) {
      movements.push(movement(part, kind, -part.amount, offWorth ? -part.amount : 0, source));
      rest -= part.amount;
    }
  };
  take(own.flatMap(debtsOf), false);
  for (const account of own) take(sharesOf(account), true);
  const latest = own.find(({ entries }) => entries.length > 0)?.entries ?? [];
  const events = [...Map.groupBy(latest, (entry) => entry.eventId).values()]
    .map((group) => ({
      ...group[0],
      line: null,
      amount: totalOf(group.filter((entry) => entry.amount > 0)),
    }));
  take(events, false);
  if (rest > 0 && events[0]) movements.push(movement(events[0], kind, -rest, 0, source));
  await post(tx, accounts, movements);
  await offsetDebts(tx, accounts, paymentId);
  return movements;
}

/**
 * Undoes the entries of `source`. The money first makes up what the payment is short. Then each entry's line
 * has its worth again, up to what is `regainable`, and the rest is owed to the buyer.
 */
export async function putBack(
  tx: Tx,
  accounts: Account[],
  { paymentId, kind, source }: Cause,
  regainable: (entry: Entry) => number = () => 0,
): Promise<Movement[]> {
  const entries = entriesOf(accounts, paymentId);
  const undone = entries.filter((entry) => entry.source === source && entry.amount < 0);
  const spare = -totalOf(undone) + Math.min(0, totalOf(debtsOf({ entries })));
  const regained = takeFrom(
    undone.map((entry) => ({ entry, amount: Math.min(-entry.share, regainable(entry)) }))
      .filter(({ amount }) => amount > 0),
    spare,
  );
  const movements = undone.map((entry) =>
    movement(entry, kind, -entry.amount, regained.find((each) => each.entry === entry)?.amount ?? 0, source)
  );
  await post(tx, accounts, movements);
  await offsetDebts(tx, accounts, paymentId);
  return movements;
}

/** Afterwards the payment is not owed in one place and short in another. */
function offsetDebts(tx: Tx, accounts: Account[], paymentId: string): Promise<void> {
  const debts = debtsOf({ entries: entriesOf(accounts, paymentId) });
  const owed = debts.filter(({ amount }) => amount > 0);
  const short = debts.filter(({ amount }) => amount < 0).map((debt) => ({ ...debt, amount: -debt.amount }));
  return post(tx, accounts, [
    ...takeFrom(owed, totalOf(short)).map((part) => movement(part, "offset", -part.amount, 0)),
    ...takeFrom(short, totalOf(owed)).map((part) => movement(part, "offset", part.amount, 0)),
  ]);
}

function entriesOf(accounts: Account[], paymentId: string): Entry[] {
  return accounts.flatMap(({ entries }) => entries.filter((entry) => entry.paymentId === paymentId));
}
