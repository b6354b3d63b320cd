import type { Line } from "./line.ts";

export type EntryKind =
  | "payment"
  /** A payment's share leaves an old line, or reaches a new one. */
  | "exchange"
  /** A deposit leaves the line of a dropped seat, or reaches that of one which stays. */
  | "moved"
  /** The seller keeps a share whose ticket is gone. It is a pair: off the line as sold, and onto it as kept. */
  | "kept"
  | "refund"
  | "refund_failed"
  /** A refund by hand is accepted, and the money moves only when it is "handed_back". */
  | "refund_due"
  | "handed_back"
  | "provider_refund"
  | "provider_refund_failed"
  | "dispute"
  | "dispute_won"
  /** What a payment owes in one place pays what it is short in another. */
  | "offset"
  /** Made by an upgrade, for books that did not add up. */
  | "correction";

/** The `source` of a share that is "moved" to pay for a discount that other tickets have lost. */
export const REPRICING = "offer";

/** Where a payment's money is: on one line, or paying for nothing in one part of an order. */
export interface Position {
  orderId: string;
  eventId: number;
  paymentId: string;
  line: number | null;
  method: string;
}

/** What is asked of the ledger. Where `amount` and `share` differ, the difference is owed to the buyer. */
export interface Movement extends Position {
  kind: EntryKind;
  /** Money in is positive, and money out negative. */
  amount: number;
  /** The change in how much of the line this payment pays for. */
  share: number;
  /** The id of the refund or the reversal. */
  source: string | null;
}

/** A row of `ledger`. */
export interface Entry extends Movement {
  /** Only one that was read back from the database has it. */
  id?: number;
  tax: number;
  actor: string;
  createdAt: Date;
}

/** An order, as far as the ledger is concerned. Its entries are in the order of their making. */
export interface Account {
  id: string;
  lines: Line[];
  entries: Entry[];
}

/** An amount at one position. */
export interface Funds extends Position {
  amount: number;
}

export function movement(
  { orderId, eventId, paymentId, line, method }: Position,
  kind: EntryKind,
  amount: number,
  share: number,
  source: string | null = null,
): Movement {
  return { orderId, eventId, paymentId, line, method, kind, amount, share, source };
}
