// All that the checker knows: what clients and the fakes were told. Times are the machine's clock.

export interface Ticket {
  id: string;
  seatId: number;
  price: number;
  status: "pending" | "valid" | "void";
  /** Null unless the order has been paid. */
  code: string | null;
  checkedInAt: string | null;
}

export interface Order {
  id: string;
  reference: string;
  eventId: number;
  status: "pending" | "paid" | "cancelled" | "refunded";
  email: string;
  payment: string;
  total: number;
  refunded: number;
  paymentUrl?: string;
  tickets: Ticket[];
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
  eventId: number;
  seatIds: number[];
  grantedAtMs: number;
  expiresAtMs: number;
  /** Its release, checkout or exchange. */
  endings: Attempt[];
}

/** One buyer's dealings. Each has an address of their own, and checks out one hold. */
export interface Purchase {
  email: string;
  checkouts: Attempt[];
  /** Every answer that showed one of their orders. */
  sightings: { atMs: number; order: Order }[];
  /** Refunds, returns and exchanges of tickets. */
  surrenders: (Attempt & { kind: "refund" | "return" | "exchange"; ticketIds: string[] })[];
  /** Refunds of an amount, on the first order. Tickets of such an order are only given up all at once. */
  goodwill: (Attempt & { amount: number })[];
  scans: (Attempt & { ticketId: string })[];
}

/** What staff are shown once everything has settled. */
export interface Closing {
  orders: Order[];
  exchangedTicketIds: Set<string>;
  seats: { eventId: number; id: number; status: string }[];
}

export interface History {
  /** On each ticket. */
  bookingFee: number;
  holds: Hold[];
  purchases: Purchase[];
  closing: Closing;
  /** Stripe's books, by order reference. */
  cards: Map<string, { charged: number; refunded: number }>;
  mail: { messageId: string; to: string; text: string }[];
}

export interface Violation {
  /** The number in docs/architecture.md. */
  invariant: number;
  rule: string;
  detail: string;
}

export function mayHaveHappened({ outcome }: Attempt) {
  return outcome !== "refused";
}

export function wasPaid(order: Order) {
  return order.tickets.some((ticket) => ticket.code !== null);
}

export function sum(amounts: number[]) {
  return amounts.reduce((total, amount) => total + amount, 0);
}
