import type { Reader, Tx } from "@/lib/platform/database.ts";
import { newId } from "@/lib/platform/ids.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import { duesOf, takeFrom, totalOf } from "./balances.ts";
import { type Account, type Funds, type Movement, movement } from "./entry.ts";
import { isExtra, type Line } from "./line.ts";
import { enter, insertEntries, post } from "./post.ts";

/** The method of money that was paid to another system, before its tickets were imported. */
export const ELSEWHERE = "elsewhere";

/** Money that has come in. */
export interface Money {
  /** For a payment that something else must name. By default a new one. */
  id?: string;
  method: string;
  amount: number;
  /** The provider's id for it. */
  providerRef?: string | null;
}

/** A row of `payments`. */
export interface Payment extends Required<Money> {
  /** The order that it paid, and then those that exchanges moved it to. */
  orderIds: string[];
  owed: number;
  createdAt: Date;
}

type NewPayment = Omit<Payment, "owed" | "createdAt">;

export async function findPayment(
  sql: Reader,
  method: string,
  providerRef: string,
): Promise<Payment | undefined> {
  return (await sql<
    Payment[]
  >`select * from payments where method = ${method} and provider_ref = ${providerRef}`)[0];
}

export async function getPayment(sql: Reader, id: string): Promise<Payment> {
  const [payment] = await sql<Payment[]>`select * from payments where id = ${id}`;
  if (!payment) throw new Error("The ledger names a payment that does not exist.");
  return payment;
}

/** What comes for an order: first any `parts` of what it lacks, and then perhaps `money` for all the rest. */
interface Receipts {
  account: Account;
  parts?: Money[];
  money?: Money;
}

/** Saves new orders' lines, and what is paid of them at once, in a fixed number of statements. */
export async function openAccounts(tx: Tx, opened: Receipts[]): Promise<void> {
  const lines = opened.flatMap(({ account }) => account.lines);
  await Promise.all([
    insertRows(tx, "lines", lines.filter((line) => !isExtra(line))),
    // They have columns of their own, which the usual order should not pay for.
    insertRows(tx, "lines", lines.filter(isExtra)),
    receiveAll(tx, opened),
  ]);
}

/** `receive` for many locked orders at once, none of which gets more than it lacks. */
export async function receiveAll(tx: Tx, received: Receipts[]): Promise<void> {
  const payments: NewPayment[] = [];
  const entries = received.flatMap(({ account, parts = [], money }) =>
    (money?.amount ? [...parts, money] : parts).flatMap((each) => {
      const dues = duesOf(account, account.lines);
      const paid = each === money ? dues : takeFrom(dues, each.amount);
      if (totalOf(paid) !== each.amount) throw new Error("A payment is not what its order lacks.");
      const payment = newPayment(account, each);
      payments.push(payment);
      return enter(account, paid.map(({ line, amount }) => paying(payment, line, amount)));
    })
  );
  await Promise.all([insertRows(tx, "payments", payments), insertEntries(tx, entries)]);
}

/** Pays what these lines of a locked order lack, each in proportion. Gives what is left over, which is owed. */
export async function receive(tx: Tx, account: Account, money: Money, lines: Line[]): Promise<Funds[]> {
  if (money.amount === 0) return [];
  const payment = newPayment(account, money);
  const paid = takeFrom(duesOf(account, lines), money.amount);
  const surplus = shareSurplus(account, payment, money.amount - totalOf(paid), lines);
  await insertRows(tx, "payments", [payment]);
  await post(tx, [account], [
    ...paid.map(({ line, amount }) => paying(payment, line, amount)),
    ...surplus.map((funds) => movement(funds, "payment", funds.amount, 0)),
  ]);
  return surplus;
}

function newPayment(account: Account, { id, method, amount, providerRef = null }: Money): NewPayment {
  return { id: id ?? newId(account.lines[0].eventId), orderIds: [account.id], method, amount, providerRef };
}

function paying(
  { id: paymentId, method }: NewPayment,
  { orderId, eventId, number }: Line,
  amount: number,
): Movement {
  return {
    orderId,
    eventId,
    paymentId,
    line: number,
    method,
    kind: "payment",
    amount,
    share: amount,
    source: null,
  };
}

/** It belongs to the events that it was meant for and could not pay, if there are any. */
function shareSurplus(
  account: Account,
  { id, method }: NewPayment,
  amount: number,
  payable: Line[],
): Funds[] {
  if (amount === 0) return [];
  const missed = account.lines.filter((line) => line.amount > 0 && !payable.includes(line));
  const events = [...Map.groupBy(missed.length > 0 ? missed : account.lines, (line) => line.eventId)]
    .map(([eventId, lines]) => ({
      orderId: account.id,
      eventId,
      paymentId: id,
      line: null,
      method,
      amount: totalOf(lines),
    }));
  const [first = { ...events[0], amount: 0 }, ...others] = takeFrom(events, amount);
  return [{ ...first, amount: amount - totalOf(others) }, ...others];
}
