import type { Reader, Tx } from "@/lib/platform/database.ts";

/** A row of `tickets`. A pending ticket belongs to an unpaid order, and has no code yet. */
export interface Ticket {
  id: string;
  eventId: number;
  orderId: string;
  placeId: number;
  section: string;
  row: string;
  number: string;
  category: string;
  priceName: string;
  /** After the discount, and without the fee. */
  price: number;
  discount: number;
  fee: number;
  refunded: number;
  status: "pending" | "valid" | "void";
  /** Such as "unpaid", "refunded", "exchanged", "reseated" or "transferred". */
  voidReason: string | null;
  /** The ticket of the same order whose money this one carries on, after a reseating or a transfer. */
  replaces: string | null;
  /** Set on a ticket that was transferred to a friend, which the order's buyer must no longer see. */
  holderKey: string | null;
  holderName: string | null;
  holderEmail: string | null;
  admittedAt: Date | null;
}

/** What was paid for a ticket and has not been given back. */
export function remainingValue(ticket: Ticket): number {
  return ticket.price + ticket.fee - ticket.refunded;
}

export function ticketsOf(sql: Reader, orderId: string): Promise<Ticket[]> {
  return sql<Ticket[]>`select * from tickets where order_id = ${orderId} order by place_id, id`;
}

/** The door locks a ticket without its order, so a refund or an exchange must lock the tickets too. */
export function lockTicketsOf(tx: Tx, orderId: string): Promise<Ticket[]> {
  return tx<Ticket[]>`select * from tickets where order_id = ${orderId} order by place_id, id for update`;
}
