// All that the checker knows: what clients and the stand-ins were told. Times are the machine's clock.

export interface Ticket {
  id: string;
  eventId: number;
  seatId: number;
  price: number;
  status: "pending" | "valid" | "void";
  checkedInAt: string | null;
  /** Null until it is issued. Staff's list has none, but has the holder. */
  code?: string | null;
  holder?: { email: string } | null;
}

export interface Line {
  id: string;
  kind: "ticket" | "fee" | "add_on" | "donation" | "gift_card";
  amount: number;
  void?: boolean;
}

interface OrderFacts {
  id: string;
  reference: string;
  status: "pending" | "paid" | "cancelled" | "refunded";
  name: string;
  email: string;
  payment: string;
  total: number;
  refunded: number;
  tickets: Ticket[];
}

/** As its buyer is shown it. */
export interface Order extends OrderFacts {
  lines: Line[];
  payments: { method: string; amount: number }[];
  due?: number;
  paymentUrl?: string;
  passes?: { code: string; ticketIds: string[] }[];
}

/** As staff are shown it. */
export interface ListedOrder extends OrderFacts {
  channel: "web" | "box_office" | "import";
  /** To the buyer. */
  owed: number;
  /** Its add-ons, donation and gift cards. */
  extras: Line[];
}

/** A request with its repeats. An "unknown" one may have taken effect at any time after it was first sent. */
export interface Attempt {
  outcome: "done" | "refused" | "unknown";
  /** Of the last refusal. */
  code?: string;
  sentAtMs: number;
  answeredAtMs: number;
}

export interface Hold {
  id: string;
  /** Several, for a season. */
  eventIds: number[];
  seatIds: number[];
  grantedAtMs: number;
  expiresAtMs: number;
  /** Its release, checkout or exchange. */
  endings: Attempt[];
}

/** A refund or a return; an exchange, which may wait for its payment; or a transfer or reseating. */
export type Surrender = "refund" | "exchange" | "replace";

/** One person's dealings. Each has a name of their own, which all their orders carry. */
export interface Customer {
  name: string;
  /** What they pay on each ticket. */
  fee: number;
  /** For each order that they tried to make, all the requests. */
  sales: Attempt[][];
  /** Every answer that showed one of their orders. */
  sightings: { atMs: number; order: Order }[];
  surrenders: (Attempt & { kind: Surrender; ticketIds: string[] })[];
  /** Refunds of an amount, on the first order. Tickets of such an order are only given up all at once. */
  goodwill: (Attempt & { amount: number })[];
  scans: (Attempt & { ticketId: string })[];
  /** What staff took from them, or handed back, by their own count. */
  till: { method: string; amount: number }[];
  /** The one gift card that they pay with, or that a refund of theirs was put on. */
  giftCardId?: number;
}

/** A row of the takings, or an entry behind one. */
export interface Taking {
  date: string;
  method: string;
  movement: string;
  kind: string;
  taxPercent: number;
  amount: number;
  tax: number;
}

export interface Entry extends Taking {
  reference: string;
}

/** What staff are shown once everything has settled. */
export interface Closing {
  orders: ListedOrder[];
  seats: { eventId: number; id: number; status: string }[];
  cancelledEventIds: number[];
  takings: Taking[];
  entries: Entry[];
  giftCards: { id: number; balance: number; history: { amount: number }[] }[];
}

/** Stripe's books for one order. `kept` is what is left after refunds and the disputes that were not won. */
export interface Charge {
  charged: number;
  refunded: number;
  kept: number;
  disputed: boolean;
}

export interface Mail {
  messageId: string;
  to: string;
  confirms: boolean;
  orderId?: string;
  /** It gives a friend a ticket. */
  passesOn: boolean;
  /** All that it says is coming back. */
  refund: number;
}

export interface Delivery {
  id: string;
  signed: boolean;
  topic: string;
  eventId?: number;
  orderId?: string;
  ticketId?: string;
  amount?: number;
}

export interface History {
  holds: Hold[];
  customers: Customer[];
  /** What was put on each gift card that somebody was given. Credit from a refund is in its customer's entries. */
  giftCards: { id: number; amount: number }[];
  /** The takings as they were shown during the run, of the days that were over by then. */
  pastDays: { before: string; takings: Taking[] }[];
  closing: Closing;
  /** By order reference. */
  charges: Map<string, Charge>;
  mail: Mail[];
  deliveries: Delivery[];
}

/** A customer with what the closing shows of them. */
export interface Account extends Customer {
  orders: ListedOrder[];
  entries: Entry[];
}

export interface Violation {
  /** "invariant" and the number in docs/architecture.md, or the name of another promise. */
  promise: string;
  rule: string;
  detail: string;
}

export function breach(promise: number | string) {
  const name = typeof promise === "number" ? `invariant ${promise}` : promise;
  return (rule: string, detail: string): Violation => ({ promise: name, rule, detail });
}

export function mayHaveHappened({ outcome }: Attempt) {
  return outcome !== "refused";
}

/** An order whose money came too late is "refunded" too, but its tickets never had codes. */
export function wasPaid({ status, tickets }: OrderFacts) {
  return status === "paid" || (status === "refunded" && tickets.some(({ code }) => code));
}

export function sum(amounts: number[]) {
  return amounts.reduce((total, amount) => total + amount, 0);
}

export function totalOf(items: { amount: number }[]) {
  return sum(items.map(({ amount }) => amount));
}
